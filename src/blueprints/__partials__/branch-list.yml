<%_
// A name that YAML would not read as that text goes in quotes.
const isPlain = (name) =>
  /^[a-z][\w./-]*$/i.test(name) && !/^(true|false|null)$/i.test(name);
const names = defaultBranch === null ? guesses : [defaultBranch];
_%>
[<%= names.map((name) => (isPlain(name) ? name : json(name))).join(', ') %>]
