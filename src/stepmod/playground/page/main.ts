import type { Example, Language, PaneError } from '../protocol.js';
import { call, settle } from './api.js';
import { byId, copyOnClick, download } from './dom.js';
import { Editor } from './editor.js';
import { samples } from './samples.js';
import { TreeView } from './tree-view.js';

/** `code` is the codemod where the user has edited it. */
type Saved = Example & {
  readonly code?: string | undefined;
  readonly isDark?: boolean;
};

const verdicts = {
  exact: '✓ As wanted',
  layout: '✓ As wanted, but for layout',
  wrong: 'Not as wanted',
};

const hints = {
  insertAfter: 'The code to add',
  insertBefore: 'The code to add',
  remove: 'Not needed to remove',
  replace: 'The input as it should be',
};

const [language, operation, sample] = ['language', 'operation', 'sample'].map(
  byId<HTMLSelectElement>,
) as [HTMLSelectElement, HTMLSelectElement, HTMLSelectElement];

let isEdited = false;
let selected: readonly number[] = [];

const input = new Editor('input', ({ docChanged, selectionSet }) => {
  if (docChanged) onExampleChange();
  else if (selectionSet) queueMicrotask(() => tree.show(cursor()));
});
const wanted = new Editor('wanted', ({ docChanged }) => {
  if (docChanged) onExampleChange();
});
const codemod = new Editor('codemod', ({ docChanged }) => {
  if (docChanged) setEdited(true);
});
const result = new Editor('result');
const editors = { input, wanted, codemod, result };

const tree = new TreeView(byId('tree'), ({ node, trail }) => {
  selected = trail;
  input.mark(node.start, trail.length > 0 ? node.end : 0);
  updateNode();
});

const cursor = () => input.view.state.selection.main.head;
const isDark = () => document.documentElement.classList.contains('dark');

const readExample = (): Example => ({
  input: input.text,
  language: language.value as Language,
  operation: operation.value as Example['operation'],
  wanted: wanted.text,
});

function save(): void {
  const saved: Saved = {
    ...readExample(),
    code: isEdited ? codemod.text : undefined,
    isDark: isDark(),
  };

  sessionStorage.setItem('playground', JSON.stringify(saved));
}

const updateNode = settle(40, async (isLatest) => {
  const { value } = await call('node', { ...readExample(), trail: selected });

  if (!value || !isLatest()) return;
  byId('finder').textContent = value.finder;
  byId('builder').textContent = value.builder;
});

const updateTree = settle(100, async (isLatest) => {
  const { value } = await call('tree', readExample());

  if (!isLatest()) return;
  byId('syntax').classList.toggle('is-stale', !value);
  if (value) tree.show(cursor(), value);
});

const updateResult = settle(200, async (isLatest) => {
  const example = readExample();
  const learned = await call('learn', example);

  if (!isLatest()) return;
  if (learned.value && !isEdited) codemod.setText(learned.value.code);

  // A codemod that the user wrote needs no example to learn from.
  const ran =
    learned.value || isEdited
      ? await call('run', { ...example, code: codemod.text })
      : undefined;

  if (!isLatest()) return;

  const isMoot = isEdited && !learned.trouble?.line;
  const troubles = [isMoot ? undefined : learned.trouble, ran?.trouble];
  const troubleIn = (pane: PaneError['pane']) =>
    troubles.find((trouble) => trouble?.pane === pane);

  input.report(troubleIn('input'));
  wanted.report(troubleIn('wanted'));
  codemod.report(troubleIn('codemod'), isEdited ? [] : learned.value?.notes);
  codemod.pane.classList.toggle('is-stale', !ran);
  result.pane.classList.toggle('is-stale', !ran?.value);
  result.report(undefined, ran?.value?.logs);
  if (ran?.value) result.showDiff(ran.value.before, ran.value.output);
  Object.assign(byId('verdict'), {
    className: `verdict ${ran?.value?.verdict ?? ''}`,
    textContent: ran?.value ? verdicts[ran.value.verdict] : '',
  });
});

function onExampleChange(): void {
  save();
  updateTree();
  updateResult();
}

function onChoice(): void {
  const example = readExample();

  for (const editor of [input, wanted, result])
    editor.setLanguage(example.language);
  wanted.setReadOnly(example.operation === 'remove');
  wanted.pane.classList.toggle('is-off', example.operation === 'remove');
  byId('wanted-hint').textContent = hints[example.operation];
  onExampleChange();
}

/** Once the user has edited the codemod, the example no longer overwrites it. */
function setEdited(value: boolean): void {
  isEdited = value;
  byId('relearn').hidden = !value;
  save();
  updateResult();
}

function setDark(value: boolean): void {
  document.documentElement.classList.toggle('dark', value);
  byId('theme').ariaPressed = String(value);
  for (const editor of Object.values(editors)) editor.setDark(value);
  save();
}

function load(saved: Saved): void {
  language.value = saved.language;
  operation.value = saved.operation;
  input.setText(saved.input);
  wanted.setText(saved.wanted);
  input.view.dispatch({
    selection: {
      anchor: Math.max(0, saved.input.trimEnd().replace(/[;\s}]*$/, '').length),
    },
  });
  if (saved.code !== undefined) codemod.setText(saved.code);
  setEdited(saved.code !== undefined);
  onChoice();
}

const downloadCodemod = () => download('transform.ts', codemod.text);

function onKey(event: KeyboardEvent): void {
  const targets = [
    ...Object.values(editors).map(({ view }) => view),
    byId('tree'),
  ];
  const target =
    event.altKey &&
    !event.ctrlKey &&
    targets[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
  const isSave = (event.ctrlKey || event.metaKey) && event.key === 's';

  // On a Mac, Option and a digit may be how a character such as # is typed.
  if (target && !/[#[\]@|{}]/.test(event.key)) target.focus();
  else if (isSave) downloadCodemod();
  else return;

  event.preventDefault();
}

const saved = JSON.parse(
  sessionStorage.getItem('playground') ?? 'null',
) as Saved | null;

sample.append(...Object.keys(samples).map((name) => new Option(name)));
sample.addEventListener('change', () => load(samples[sample.value] as Example));
language.addEventListener('change', onChoice);
operation.addEventListener('change', onChoice);
byId('relearn').addEventListener('click', () => setEdited(false));
byId('theme').addEventListener('click', () => setDark(!isDark()));
byId('download').addEventListener('click', downloadCodemod);
copyOnClick('copy', () => codemod.text);
for (const id of ['builder', 'finder'])
  copyOnClick(`copy-${id}`, () => byId(id).textContent);
document.addEventListener('keydown', onKey);

codemod.setLanguage('ts');
result.setReadOnly(true);
load(saved ?? (samples[sample.value] as Example));
setDark(saved?.isDark ?? matchMedia('(prefers-color-scheme: dark)').matches);
