// API changes, model-written for this project. Each is learned from `example` alone.
// It is right if it then turns each of `changes` into exactly the text beside it, and leaves `keeps`.
export const cases = [
  {
    name: 'positional arguments become an object',
    example: ['track(name, data);', 'analytics.send({ name, data });'],
    changes: [
      [
        "track('open', { id: 1 });",
        "analytics.send({ name: 'open', data: { id: 1 } });",
      ],
      [
        'if (a) track(event.type, data);',
        'if (a) analytics.send({ name: event.type, data });',
      ],
    ],
    keeps: ['track(name);', 'audio.track(1, 2);', 'tracker(a, b);'],
  },
  {
    name: 'a function is renamed',
    example: ['const user = fetchUser(id);', 'const user = getUser(id);'],
    changes: [
      [
        'fetchUser(1, { cache: false }).then(show);',
        'getUser(1, { cache: false }).then(show);',
      ],
    ],
    keeps: ['api.fetchUser(1);', "log('fetchUser(1)');"],
  },
  {
    name: "a library's method is renamed",
    example: ['assert.equal(total, 3);', 'assert.strictEqual(total, 3);'],
    changes: [
      [
        "assert.equal(a.b, 'c', 'message');",
        "assert.strictEqual(a.b, 'c', 'message');",
      ],
    ],
    keeps: ['chai.equal(a, b);', 'assert.deepEqual(a, b);'],
  },
  {
    name: 'a constructor becomes a factory',
    example: [
      "const data = new Buffer('abc');",
      "const data = Buffer.from('abc');",
    ],
    changes: [
      ["send(new Buffer(text, 'hex'));", "send(Buffer.from(text, 'hex'));"],
    ],
    keeps: ['new ArrayBuffer(8);'],
  },
  {
    name: 'indexOf becomes includes',
    example: [
      'if (roles.indexOf(role) !== -1) allow();',
      'if (roles.includes(role)) allow();',
    ],
    changes: [
      [
        "const has = user.tags.indexOf('a') !== -1;",
        "const has = user.tags.includes('a');",
      ],
    ],
    keeps: ['a.indexOf(b) !== 0;', 'a.indexOf(b) === -1;'],
  },
  {
    name: 'a helper becomes a method',
    example: [
      'const ids = _.map(users, getId);',
      'const ids = users.map(getId);',
    ],
    changes: [['_.map(a || [], (x) => x.id);', '(a || []).map((x) => x.id);']],
    keeps: ['R.map(f, a);', '_.filter(a, f);'],
  },
  {
    name: 'a call becomes an operator',
    example: ['const area = Math.pow(side, 2);', 'const area = side ** 2;'],
    changes: [['Math.pow(a + b, n - 1) / 2;', '(a + b) ** (n - 1) / 2;']],
    keeps: ['big.pow(a, b);'],
  },
  {
    name: 'Object.assign becomes a spread',
    example: [
      'const all = Object.assign({}, defaults, options);',
      'const all = { ...defaults, ...options };',
    ],
    changes: [
      [
        'f(Object.assign({}, this.props, extra()));',
        'f({ ...this.props, ...extra() });',
      ],
    ],
    keeps: ['Object.assign(target, a, b);'],
  },
  {
    name: 'a function becomes asynchronous',
    example: [
      'async function f() {\n  const jar = cookies();\n}\n',
      'async function f() {\n  const jar = await cookies();\n}\n',
    ],
    changes: [
      [
        "async () => cookies().get('a');",
        "async () => (await cookies()).get('a');",
      ],
    ],
    keeps: ['async () => await cookies();', 'async () => headers();'],
  },
  {
    name: 'arguments swap',
    example: ['setTimer(1000, callback);', 'schedule(callback, 1000);'],
    changes: [
      [
        'setTimer(delay * 2, () => stop());',
        'schedule(() => stop(), delay * 2);',
      ],
    ],
    keeps: ['setTimer(1);'],
  },
  {
    name: 'a flag becomes an option',
    example: ['save(doc, true);', 'save(doc, { force: true });'],
    changes: [
      ['save(this.page, isForced);', 'save(this.page, { force: isForced });'],
    ],
    keeps: ['save(doc);', 'save(doc, { force: false });'],
  },
  {
    name: 'an option is renamed',
    example: [
      'useQuery({ queryKey: key, cacheTime: 500 });',
      'useQuery({ queryKey: key, gcTime: 500 });',
    ],
    changes: [
      [
        'useQuery({\n  cacheTime: HOUR,\n  retry: 1,\n  queryFn,\n});',
        'useQuery({\n  gcTime: HOUR,\n  retry: 1,\n  queryFn,\n});',
      ],
    ],
    keeps: ['useQuery({ retry: 1 });', 'other({ cacheTime: 1 });'],
  },
  {
    name: 'an option is dropped',
    example: [
      'mongoose.connect(url, { useNewUrlParser: true, dbName: name });',
      'mongoose.connect(url, { dbName: name });',
    ],
    changes: [
      [
        'mongoose.connect(env.URL, { ssl, useNewUrlParser: true, user });',
        'mongoose.connect(env.URL, { ssl, user });',
      ],
    ],
    keeps: ['mongoose.connect(url, { ssl });'],
  },
  {
    name: 'a getter with a string becomes a property',
    example: ["const title = this.get('title');", 'const title = this.title;'],
    changes: [
      ["if (this.get('isOpen')) close();", 'if (this.isOpen) close();'],
    ],
    keeps: ["this.get('a.b');", 'this.get(key);', "map.get('a');"],
  },
  {
    name: 'a setter becomes an assignment',
    example: ["this.set('count', 0);", 'this.count = 0;'],
    changes: [["this.set('name', a + b);", 'this.name = a + b;']],
    keeps: ["cache.set('a', 1);"],
  },
  {
    name: 'a matcher is renamed',
    example: [
      'expect(spy).toBeCalledWith(1);',
      'expect(spy).toHaveBeenCalledWith(1);',
    ],
    changes: [
      [
        "expect(api.save).toBeCalledWith('a', b);",
        "expect(api.save).toHaveBeenCalledWith('a', b);",
      ],
    ],
    keeps: ['expect(spy).toBeCalled();'],
  },
  {
    name: "Chai's assertions become Jest's",
    example: [
      'expect(result).to.deep.equal([1, 2]);',
      'expect(result).toEqual([1, 2]);',
    ],
    changes: [
      ['expect(f(x)).to.deep.equal({ a });', 'expect(f(x)).toEqual({ a });'],
    ],
    keeps: ['expect(a).to.equal(b);'],
  },
  {
    name: 'a guard becomes optional chaining',
    example: [
      'const city = address && address.city;',
      'const city = address?.city;',
    ],
    changes: [['f(this.user && this.user.name);', 'f(this.user?.name);']],
    keeps: ['a && b.c;'],
  },
  {
    name: 'a constant moves',
    example: ['paint(Colors.RED);', 'paint(palette.danger);'],
    changes: [
      [
        'const style = { color: Colors.RED };',
        'const style = { color: palette.danger };',
      ],
    ],
    keeps: ['Colors.BLUE;', 'Flags.RED;'],
  },
  {
    name: 'environment variables move',
    example: [
      'const url = process.env.API_URL;',
      'const url = import.meta.env.API_URL;',
    ],
    changes: [
      ['if (process.env.DEBUG) log();', 'if (import.meta.env.DEBUG) log();'],
    ],
    keeps: ['process.argv;', 'config.env.DEBUG;'],
  },
  {
    name: 'ReactDOM.render becomes createRoot, with its import',
    extension: 'jsx',
    example: [
      "import { render } from 'react-dom';\n\nrender(<App />, container);\n",
      "import { createRoot } from 'react-dom/client';\n\ncreateRoot(container).render(<App />);\n",
    ],
    changes: [
      [
        "import { flushSync, render } from 'react-dom';\n\nrender(<Page id={1} />, find('#root'));\n",
        "import { flushSync } from 'react-dom';\nimport { createRoot } from 'react-dom/client';\n\ncreateRoot(find('#root')).render(<Page id={1} />);\n",
      ],
    ],
    keeps: [
      "import { render } from '@testing-library/react';\n\nrender(<App />, options);\n",
    ],
  },
  {
    name: 'a package is renamed',
    example: [
      "import { useQuery } from 'react-query';\n",
      "import { useQuery } from '@tanstack/react-query';\n",
    ],
    changes: [
      [
        'import { QueryClient, type Q } from "react-query"\n',
        'import { QueryClient, type Q } from "@tanstack/react-query"\n',
      ],
    ],
    keeps: ["import a from 'react-query-devtools';\n", "log('react-query');"],
    extension: 'ts',
  },
  {
    name: 'one export moves to another module',
    example: [
      "import { act, Simulate } from 'react-dom/test-utils';\n",
      "import { Simulate } from 'react-dom/test-utils';\nimport { act } from 'react';\n",
    ],
    changes: [
      [
        "import { useState } from 'react';\nimport { act as run } from 'react-dom/test-utils';\n",
        "import { useState, act as run } from 'react';\n",
      ],
    ],
    keeps: ["import { Simulate } from 'react-dom/test-utils';\n"],
  },
  {
    name: 'an export is renamed',
    example: [
      "import { useHistory } from 'router';\n\nconst go = useHistory();\n",
      "import { useNavigate } from 'router';\n\nconst go = useNavigate();\n",
    ],
    changes: [
      [
        "import { Link, useHistory } from 'router';\n\nmock(useHistory);\n",
        "import { Link, useNavigate } from 'router';\n\nmock(useNavigate);\n",
      ],
    ],
    keeps: ["import { useHistory } from './undo';\n\nuseHistory();\n"],
  },
  {
    name: 'deep imports become named ones',
    example: [
      "import debounce from 'lodash/debounce';\n",
      "import { debounce } from 'lodash-es';\n",
    ],
    changes: [
      [
        "import pluck from 'lodash/map';\n",
        "import { map as pluck } from 'lodash-es';\n",
      ],
    ],
    keeps: ["import _ from 'lodash';\n"],
  },
  {
    name: 'require becomes import',
    example: ["const fs = require('fs');\n", "import fs from 'fs';\n"],
    changes: [
      ["const util = require('./util');\n", "import util from './util';\n"],
    ],
    keeps: [
      'const a = require(name);\n',
      "function f() {\n  const a = require('a');\n}\n",
    ],
  },
  {
    name: 'a lifecycle method is renamed',
    example: [
      'class A extends Component {\n  componentWillMount() {\n    this.load();\n  }\n}\n',
      'class A extends Component {\n  UNSAFE_componentWillMount() {\n    this.load();\n  }\n}\n',
    ],
    changes: [
      [
        'class B {\n  a = 1;\n  componentWillMount() {\n    // why\n    b();\n    c();\n  }\n}\n',
        'class B {\n  a = 1;\n  UNSAFE_componentWillMount() {\n    // why\n    b();\n    c();\n  }\n}\n',
      ],
    ],
    keeps: ['class C {\n  componentDidMount() {}\n}\n'],
  },
  {
    name: "a hook's result is renamed",
    example: [
      'const { data, isLoading } = useMutation(save);',
      'const { data, isPending: isLoading } = useMutation(save);',
    ],
    changes: [
      [
        'const { isLoading: busy, error } = useMutation(a, b);',
        'const { isPending: busy, error } = useMutation(a, b);',
      ],
    ],
    keeps: [
      'const { isLoading } = props;',
      'const { isLoading } = useQuery(a);',
    ],
  },
  {
    name: 'a type is renamed',
    extension: 'ts',
    example: [
      'const A: React.SFC<Props> = f;',
      'const A: React.FC<Props> = f;',
    ],
    changes: [
      [
        'let a: React.SFC, b: Map<string, React.SFC<{ c: 1 }>>;',
        'let a: React.FC, b: Map<string, React.FC<{ c: 1 }>>;',
      ],
    ],
    keeps: ['let a: Vue.SFC<B>;'],
  },
  {
    name: 'a generic type becomes a union',
    extension: 'ts',
    example: [
      'function f(user: Maybe<User>) {}',
      'function f(user: User | null) {}',
    ],
    changes: [['type A = Maybe<string[]>[];', 'type A = (string[] | null)[];']],
    keeps: ['type A = Promise<B>;'],
  },
  {
    name: 'a component is replaced, with a new prop',
    extension: 'jsx',
    example: [
      "import { PrimaryButton } from 'ds';\n\n<PrimaryButton onClick={close}>OK</PrimaryButton>;\n",
      'import { Button } from \'ds\';\n\n<Button kind="primary" onClick={close}>OK</Button>;\n',
    ],
    changes: [
      [
        "import { Button, PrimaryButton } from 'ds';\n\n<p><Button /><PrimaryButton {...props} disabled /></p>;\n",
        'import { Button } from \'ds\';\n\n<p><Button /><Button kind="primary" {...props} disabled /></p>;\n',
      ],
    ],
    keeps: ["import { Button } from 'ds';\n\n<Button />;\n"],
  },
  {
    name: 'a prop is renamed',
    extension: 'jsx',
    example: [
      '<Modal visible={isOpen} title="Hi" />;',
      '<Modal open={isOpen} title="Hi" />;',
    ],
    changes: [
      [
        '<Modal onOk={ok} visible={!done}>\n  <p />\n</Modal>;',
        '<Modal onOk={ok} open={!done}>\n  <p />\n</Modal>;',
      ],
    ],
    keeps: ['<Tooltip visible={a} />;', '<Modal title="a" />;'],
  },
  {
    name: "a prop's value changes",
    extension: 'tsx',
    example: [
      '<Button type="danger">Delete</Button>;',
      '<Button color="red">Delete</Button>;',
    ],
    changes: [
      [
        '<Button size="s" type="danger" onClick={f}>{label}</Button>;',
        '<Button size="s" color="red" onClick={f}>{label}</Button>;',
      ],
    ],
    keeps: ['<Button type="submit">a</Button>;'],
  },
  {
    name: 'a prop becomes a child',
    extension: 'jsx',
    example: [
      '<Badge label="New" color={c} />;',
      '<Badge color={c}>New</Badge>;',
    ],
    changes: [['<Badge label={count + 1} />;', '<Badge>{count + 1}</Badge>;']],
    keeps: ['<Badge>a</Badge>;'],
  },
  {
    name: 'a route takes an element',
    extension: 'jsx',
    example: [
      '<Route path="/" component={Home} />;',
      '<Route path="/" element={<Home />} />;',
    ],
    changes: [
      [
        '<Route component={pages.About} path="/about" />;',
        '<Route element={<pages.About />} path="/about" />;',
      ],
    ],
    keeps: ['<Route path="/" render={f} />;'],
  },
  {
    name: 'external links get rel',
    extension: 'jsx',
    example: [
      '<a href={url} target="_blank">Docs</a>;',
      '<a href={url} target="_blank" rel="noreferrer">Docs</a>;',
    ],
    changes: [
      [
        '<a target="_blank" href="/b" id="c">{d}</a>;',
        '<a target="_blank" href="/b" id="c" rel="noreferrer">{d}</a>;',
      ],
    ],
    keeps: [
      '<a href={url}>a</a>;',
      '<a href={url} target="_self">a</a>;',
      '<a href={url} target="_blank" rel="me">a</a>;',
    ],
  },
  {
    name: 'a call is removed',
    example: [
      "function f() {\n  console.log('start');\n  run();\n}\n",
      'function f() {\n  run();\n}\n',
    ],
    changes: [['a();\nconsole.log(a, b);\nb();\n', 'a();\nb();\n']],
    keeps: ['console.error(a);', 'items.forEach(console.log);'],
  },
  {
    name: 'a middleware is removed',
    example: [
      'app.use(cors());\napp.use(bodyParser.json());\n',
      'app.use(cors());\n',
    ],
    changes: [
      [
        'app.use(bodyParser.json({ limit }));\napp.listen(80);\n',
        'app.listen(80);\n',
      ],
    ],
    keeps: ['app.use(helmet());\n', 'app.use(router);\n'],
  },
  {
    name: 'an element is removed',
    extension: 'jsx',
    example: [
      '<main>\n  <Page />\n  <DevTools position="left" />\n</main>;\n',
      '<main>\n  <Page />\n</main>;\n',
    ],
    changes: [
      [
        '<div>\n  <DevTools />\n  <b />\n</div>;\n',
        '<div>\n  <b />\n</div>;\n',
      ],
    ],
    keeps: ['<div>\n  <Page />\n</div>;\n'],
  },
  {
    name: 'a call is needed after another',
    example: [
      'const server = createServer(app);\nlog();\n',
      'const server = createServer(app);\nserver.setTimeout(5000);\nlog();\n',
    ],
    changes: [
      [
        'function f() {\n  const api = createServer(a, b);\n  return api;\n}\n',
        'function f() {\n  const api = createServer(a, b);\n  api.setTimeout(5000);\n  return api;\n}\n',
      ],
    ],
    keeps: [
      'const a = createClient(b);\n',
      'const a = createServer(b);\na.setTimeout(5000);\n',
    ],
  },
  {
    name: 'a call is needed before another',
    example: ['db.drop(table);\n', 'db.backUp(table);\ndb.drop(table);\n'],
    changes: [
      [
        "if (a) {\n  db.drop('users');\n}\n",
        "if (a) {\n  db.backUp('users');\n  db.drop('users');\n}\n",
      ],
    ],
    keeps: ['db.create(a);\n', 'queue.drop(a);\n'],
  },
  {
    name: 'a helper is renamed in templates',
    extension: 'hbs',
    example: ['<h1>{{loc "title"}}</h1>\n', '<h1>{{t "title"}}</h1>\n'],
    changes: [
      [
        '<a title={{loc this.key count=2}}></a>',
        '<a title={{t this.key count=2}}></a>',
      ],
    ],
    keeps: ['{{location "a"}} loc'],
  },
  {
    name: 'the action modifier becomes on',
    extension: 'hbs',
    example: [
      '<button {{action "save"}}>Save</button>\n',
      '<button {{on "click" this.save}}>Save</button>\n',
    ],
    changes: [
      [
        '<a class="x" {{action "close"}}></a>',
        '<a class="x" {{on "click" this.close}}></a>',
      ],
    ],
    keeps: ['<a {{action "a" on="input"}}></a>'],
  },
  {
    name: 'a curly component gets angle brackets',
    extension: 'hbs',
    example: [
      '{{user-card user=this.user size="small"}}\n',
      '<UserCard @user={{this.user}} @size="small" />\n',
    ],
    changes: [
      [
        '<li>{{user-card user=(pick a) compact=true}}</li>',
        '<li><UserCard @user={{pick a}} @compact={{true}} /></li>',
      ],
    ],
    keeps: ['{{user-list user=a}}'],
  },
  {
    name: "a component's argument is renamed",
    extension: 'hbs',
    example: [
      '<Ui::Input @val={{this.name}} class="wide" />\n',
      '<Ui::Input @value={{this.name}} class="wide" />\n',
    ],
    changes: [
      [
        '<Ui::Input {{focus}} @val="a" as |i|>{{i.label}}</Ui::Input>',
        '<Ui::Input {{focus}} @value="a" as |i|>{{i.label}}</Ui::Input>',
      ],
    ],
    keeps: ['<Ui::Select @val="a" />'],
  },
  {
    name: 'with becomes let',
    extension: 'hbs',
    example: [
      '{{#with this.user as |user|}}\n  {{user.name}}\n{{/with}}\n',
      '{{#let this.user as |user|}}\n  {{user.name}}\n{{/let}}\n',
    ],
    changes: [
      [
        '{{#with (hash a=1) as |h|}}<b>{{h.a}}</b>{{/with}}',
        '{{#let (hash a=1) as |h|}}<b>{{h.a}}</b>{{/let}}',
      ],
    ],
    keeps: ['{{#each a as |b|}}{{b}}{{/each}}'],
  },
  {
    name: 'a helper is removed from a template tag',
    extension: 'gjs',
    example: [
      '<template>\n  {{log @user}}\n  <p>Hi</p>\n</template>\n',
      '<template>\n  <p>Hi</p>\n</template>\n',
    ],
    changes: [
      [
        'const A = <template>\n  <b></b>\n  {{log "a" b}}\n</template>;\n',
        'const A = <template>\n  <b></b>\n</template>;\n',
      ],
    ],
    keeps: ['log(a);\n'],
  },
  {
    name: 'a component is needed after another',
    extension: 'hbs',
    example: [
      '<Field @name="email" />\n',
      '<Field @name="email" />\n<Errors @for="email" />\n',
    ],
    changes: [
      [
        '<form>\n  <Field @name={{key}} required />\n</form>\n',
        '<form>\n  <Field @name={{key}} required />\n  <Errors @for={{key}} />\n</form>\n',
      ],
    ],
    keeps: ['<Label @name="a" />\n'],
  },
  {
    name: 'a name is computed from a string',
    example: ["button.on('click', run);", 'button.onClick(run);'],
    changes: [["button.on('focus', mark);", 'button.onFocus(mark);']],
    keeps: ['button.off(a);'],
  },
  {
    name: 'any number of arguments become a list',
    example: ['cx(a, b);', 'cx([a, b]);'],
    changes: [['cx(a, b, c);', 'cx([a, b, c]);']],
    keeps: ['cy(a, b);'],
  },
  {
    name: 'a bare call gains a receiver',
    example: ['foo();', 'foo.bar();'],
    changes: [['x = foo();', 'x = foo.bar();']],
    keeps: ['baz();'],
  },
  {
    name: 'an argument is added in front',
    example: ["t('hello');", "t(locale, 'hello');"],
    changes: [['f(t(key));', 'f(t(locale, key));']],
    keeps: ["t(locale, 'a');"],
  },
  {
    name: 'the last argument is dropped',
    example: [
      "el.addEventListener('click', onClick, false);",
      "el.addEventListener('click', onClick);",
    ],
    changes: [
      [
        'window.addEventListener(type, () => a, false);',
        'window.addEventListener(type, () => a);',
      ],
    ],
    keeps: ["el.addEventListener('a', b, true);"],
  },
  {
    name: 'a callback becomes a promise',
    example: [
      'fs.readFile(path, (error, text) => show(text));',
      'fs.promises.readFile(path).then((text) => show(text));',
    ],
    changes: [
      [
        "fs.readFile('a', (err, data) => parse(data, 1));",
        "fs.promises.readFile('a').then((data) => parse(data, 1));",
      ],
    ],
    keeps: ['fs.readFile(a);'],
  },
  {
    name: 'substr becomes slice',
    example: ['const rest = str.substr(1);', 'const rest = str.slice(1);'],
    changes: [['a.b().substr(n + 1);', 'a.b().slice(n + 1);']],
    keeps: ['a.substr(1, 2);'],
  },
  {
    name: 'the last item is read with at',
    example: [
      'const last = items[items.length - 1];',
      'const last = items.at(-1);',
    ],
    changes: [['f(this.a[this.a.length - 1]);', 'f(this.a.at(-1));']],
    keeps: ['a[b.length - 1];'],
  },
  {
    name: 'hasOwnProperty becomes Object.hasOwn',
    example: [
      'if (config.hasOwnProperty(key)) a();',
      'if (Object.hasOwn(config, key)) a();',
    ],
    changes: [
      ["x = this.b.hasOwnProperty('c');", "x = Object.hasOwn(this.b, 'c');"],
    ],
    keeps: ['a.has(b);'],
  },
  {
    name: "jQuery's size becomes length",
    example: ["$('.row').size();", "$('.row').length;"],
    changes: [['n = $(el).size() + 1;', 'n = $(el).length + 1;']],
    keeps: ['set.size();'],
  },
  {
    name: 'var becomes const',
    example: ['var a = 1;', 'const a = 1;'],
    changes: [['var b = f(c);', 'const b = f(c);']],
    keeps: ['let c = 1;'],
  },
  {
    name: 'loose equality becomes strict',
    example: ['if (a == b) c();', 'if (a === b) c();'],
    changes: [['x = f(1) == y.z;', 'x = f(1) === y.z;']],
    keeps: ['a != b;'],
  },
  {
    name: 'a function becomes an arrow',
    example: [
      'list.map(function (item) { return item.id; });',
      'list.map((item) => item.id);',
    ],
    changes: [['f(function (a, b) { return a + b; });', 'f((a, b) => a + b);']],
    keeps: ['f(function () { a(); b(); });'],
  },
  {
    name: 'Jest becomes Vitest',
    example: [
      "const spy = jest.fn();\njest.mock('./a');\n",
      "import { vi } from 'vitest';\n\nconst spy = vi.fn();\nvi.mock('./a');\n",
    ],
    changes: [
      [
        "import a from 'a';\n\njest.mock('b', () => 1);\n",
        "import a from 'a';\nimport { vi } from 'vitest';\n\nvi.mock('b', () => 1);\n",
      ],
    ],
    keeps: ['other.fn();\n'],
  },
  {
    name: 'a namespace member gets an import',
    example: [
      "import Ember from 'ember';\n\nexport default Ember.Component.extend({});\n",
      "import Component from '@ember/component';\n\nexport default Component.extend({});\n",
    ],
    changes: [
      [
        "import Ember from 'ember';\n\nclass A extends Ember.Component {}\nEmber.run();\n",
        "import Ember from 'ember';\nimport Component from '@ember/component';\n\nclass A extends Component {}\nEmber.run();\n",
      ],
    ],
    keeps: ["import Ember from 'ember';\n\nEmber.run();\n"],
  },
  {
    name: 'a decorator is renamed',
    extension: 'ts',
    example: [
      'class A {\n  @inject store;\n}\n',
      'class A {\n  @service store;\n}\n',
    ],
    changes: [
      [
        'class B {\n  @inject router: R;\n}\n',
        'class B {\n  @service router: R;\n}\n',
      ],
    ],
    keeps: ['class B {\n  @tracked a;\n}\n'],
  },
  {
    name: 'a decorator is dropped',
    example: [
      "class A {\n  @computed('a')\n  get b() {\n    return this.a;\n  }\n}\n",
      'class A {\n  get b() {\n    return this.a;\n  }\n}\n',
    ],
    changes: [
      [
        "class B {\n  @computed('x', 'y')\n  get sum() {\n    return 1;\n  }\n}\n",
        'class B {\n  get sum() {\n    return 1;\n  }\n}\n',
      ],
    ],
    keeps: ['class B {\n  @cached\n  get a() {}\n}\n'],
  },
  {
    name: 'an array type is spelled short',
    extension: 'ts',
    example: ['let a: Array<string>;', 'let a: string[];'],
    changes: [
      ['function f(a: Array<A | B>) {}', 'function f(a: (A | B)[]) {}'],
    ],
    keeps: ['let a: Set<string>;'],
  },
  {
    name: 'a cast is spelled with as',
    extension: 'ts',
    example: ['const a = <Foo>b;', 'const a = b as Foo;'],
    changes: [['f(<string[]>g(1));', 'f(g(1) as string[]);']],
    keeps: ['f<T>(a);'],
  },
  {
    name: 'a type argument is added',
    extension: 'ts',
    example: [
      'const ref = useRef<HTMLElement>();',
      'const ref = useRef<HTMLElement>(null);',
    ],
    changes: [['useRef<number>();', 'useRef<number>(null);']],
    keeps: ['useRef(1);'],
  },
  {
    name: 'a boolean prop becomes a value',
    extension: 'jsx',
    example: [
      '<Button primary>Go</Button>;',
      '<Button variant="primary">Go</Button>;',
    ],
    changes: [
      ['<Button id="a" primary />;', '<Button id="a" variant="primary" />;'],
    ],
    keeps: ['<Link primary />;'],
  },
  {
    name: 'a prop is removed',
    extension: 'jsx',
    example: ['<Route exact path="/" />;', '<Route path="/" />;'],
    changes: [
      [
        '<Route path={p} exact>\n  <A />\n</Route>;',
        '<Route path={p}>\n  <A />\n</Route>;',
      ],
    ],
    keeps: ['<Link exact />;'],
  },
  {
    name: 'a component is wrapped',
    extension: 'jsx',
    example: [
      '<Chart data={rows} />;',
      '<Suspense><Chart data={rows} /></Suspense>;',
    ],
    changes: [
      [
        '<p><Chart a b="c" /></p>;',
        '<p><Suspense><Chart a b="c" /></Suspense></p>;',
      ],
    ],
    keeps: ['<Suspense><Chart /></Suspense>;'],
  },
  {
    name: 'a wrapper is dropped',
    extension: 'jsx',
    example: [
      '<Link href="/a"><a>Home</a></Link>;',
      '<Link href="/a">Home</Link>;',
    ],
    changes: [
      [
        '<Link href={u} replace><a>{label}</a></Link>;',
        '<Link href={u} replace>{label}</Link>;',
      ],
    ],
    keeps: ['<Link href="/b">b</Link>;', '<p><a>b</a></p>;'],
  },
  {
    name: 'a provider is shortened',
    extension: 'jsx',
    example: [
      '<Theme.Provider value={theme}>\n  <App />\n</Theme.Provider>;',
      '<Theme value={theme}>\n  <App />\n</Theme>;',
    ],
    changes: [
      [
        '<Theme.Provider value={a}>{children}</Theme.Provider>;',
        '<Theme value={a}>{children}</Theme>;',
      ],
    ],
    keeps: ['<Theme.Consumer />;'],
  },
  {
    name: 'an element becomes a hook call',
    extension: 'jsx',
    example: ['<p><FormattedMessage id="hi" /></p>;', "<p>{t('hi')}</p>;"],
    changes: [['<b><FormattedMessage id={key} /></b>;', '<b>{t(key)}</b>;']],
    keeps: ['<b><Other id="a" /></b>;'],
  },
  {
    name: 'two calls become one',
    example: [
      'store.set(key, value);\nstore.flush();\n',
      'store.save(key, value);\n',
    ],
    changes: [
      [
        "a();\nstore.set('b', 1);\nstore.flush();\n",
        "a();\nstore.save('b', 1);\n",
      ],
    ],
    keeps: ['store.set(a, b);\n'],
  },
  {
    name: 'a statement is wrapped',
    example: [
      'fireEvent.click(button);\n',
      'act(() => {\n  fireEvent.click(button);\n});\n',
    ],
    changes: [
      [
        "fireEvent.click(get('a'));\n",
        "act(() => {\n  fireEvent.click(get('a'));\n});\n",
      ],
    ],
    keeps: ['other.click(a);\n'],
  },
  {
    name: 'an object becomes arguments',
    example: ['connect({ host: name, port: 80 });', 'connect(name, 80);'],
    changes: [["connect({ port, host: 'a' });", "connect('a', port);"]],
    keeps: ['connect({ host, port, tls });'],
  },
  {
    name: 'link-to becomes a component',
    extension: 'hbs',
    example: [
      '{{#link-to "about"}}About{{/link-to}}\n',
      '<LinkTo @route="about">About</LinkTo>\n',
    ],
    changes: [
      [
        '{{#link-to this.to}}<b>{{a}}</b>{{/link-to}}',
        '<LinkTo @route={{this.to}}><b>{{a}}</b></LinkTo>',
      ],
    ],
    keeps: ['{{#other "a"}}b{{/other}}'],
  },
  {
    name: 'a subexpression is replaced',
    extension: 'hbs',
    example: [
      '<Input @onChange={{action (mut this.a)}} />\n',
      '<Input @onChange={{set this.a}} />\n',
    ],
    changes: [['<B @c={{action (mut @d)}} />', '<B @c={{set @d}} />']],
    keeps: ['<B @c={{action "d"}} />'],
  },
  {
    name: 'a component is renamed in templates',
    extension: 'hbs',
    example: [
      '<OldCard @title="a">\n  Hi\n</OldCard>\n',
      '<Card @title="a">\n  Hi\n</Card>\n',
    ],
    changes: [
      [
        '<OldCard /><OldCard as |c|>{{c.a}}</OldCard>',
        '<Card /><Card as |c|>{{c.a}}</Card>',
      ],
    ],
    keeps: ['<OldCardList />'],
  },
  {
    name: 'a named argument is renamed',
    extension: 'hbs',
    example: [
      '{{format-date this.day format="short"}}\n',
      '{{format-date this.day style="short"}}\n',
    ],
    changes: [
      [
        '{{format-date @at zone="UTC" format=f}}',
        '{{format-date @at zone="UTC" style=f}}',
      ],
    ],
    keeps: ['{{other a format="b"}}'],
  },
  {
    name: 'a call is needed before a declaration',
    example: [
      'const app = createApp(Root);\n',
      'configureCompat();\nconst app = createApp(Root);\n',
    ],
    changes: [
      [
        'a();\nconst b = createApp(C, d);\n',
        'a();\nconfigureCompat();\nconst b = createApp(C, d);\n',
      ],
    ],
    keeps: ['const a = f();\n'],
  },
  {
    name: 'static propTypes go',
    example: [
      'function A() {}\nA.propTypes = { a: 1 };\n',
      'function A() {}\n',
    ],
    changes: [['const B = f();\nB.propTypes = types;\n', 'const B = f();\n']],
    keeps: ['B.defaultProps = {};\n'],
  },
  {
    name: 'a change inside a test',
    example: [
      "test('adds', (t) => {\n  t.is(add(1, 2), 3);\n});\n",
      "test('adds', (t) => {\n  expect(add(1, 2)).toBe(3);\n});\n",
    ],
    changes: [["t.is(a, 'b');", "expect(a).toBe('b');"]],
    keeps: ['t.true(a);'],
  },
];
