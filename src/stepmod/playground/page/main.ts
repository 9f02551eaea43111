import type { Example, Language, PaneError } from '../protocol.js';
import { call, settle } from './api.js';
import { byId, copyOnClick, download } from './dom.js';
import { Editor } from './editor.js';
import { ExampleTabs, type Pair } from './example-tabs.js';
import { samples } from './samples.js';
import { TreeView } from './tree-view.js';

/** `code` is the codemod where the user has edited it. */
type Saved = {
  readonly language: Language;
  readonly pairs: readonly Pair[];
  readonly shown?: number;
  readonly trial?: string;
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
const trial = new Editor('trial', ({ docChanged }) => {
  if (!docChanged) return;
  save();
  updateTrial();
});
const trialResult = new Editor('trial-result');
const editors = [input, wanted, codemod, result, trial, trialResult];
const tabs = new ExampleTabs(showPair);

const tree = new TreeView(byId('tree'), ({ node, trail }) => {
  selected = trail;
  input.mark(node.start, trail.length > 0 ? node.end : 0);
  updateNode();
});

const cursor = () => input.view.state.selection.main.head;
const isDark = () => document.documentElement.classList.contains('dark');

function toExample({ isKept, ...pair }: Pair): Example {
  const example = { ...pair, language: language.value as Language };

  return isKept
    ? { ...example, operation: 'replace', wanted: pair.input }
    : example;
}

const readExample = () => toExample(tabs.current);

function save(): void {
  const saved: Saved = {
    language: language.value as Language,
    pairs: tabs.pairs,
    shown: tabs.selected,
    trial: trial.text,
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

const updateTrial = settle(200, async (isLatest) => {
  const before = trial.text;
  const { trouble, value } = await call('trial', {
    ...readExample(),
    code: codemod.text,
    input: before,
  });

  if (!isLatest()) return;

  // An error in the codemod shows in its own pane.
  trial.report(trouble?.pane === 'trial' ? trouble : undefined);
  trialResult.pane.classList.toggle('is-stale', !value);
  trialResult.report(undefined, value?.logs);
  if (value) trialResult.showDiff(before, value.output);
});

async function showVerdicts(isLatest: () => boolean): Promise<void> {
  const answers = [];

  for (const pair of tabs.pairs)
    answers.push(await call('run', { ...toExample(pair), code: codemod.text }));
  if (isLatest()) tabs.showVerdicts(answers.map(({ value }) => value?.verdict));
}

const updateResult = settle(200, async (isLatest) => {
  const example = readExample();
  const others = tabs.pairs
    .filter((pair) => pair !== tabs.current)
    .map(toExample);
  const learned = await call('learn', { ...example, others });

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

  if (!ran?.value) return tabs.showVerdicts([]);
  if (trial.text) updateTrial();
  await showVerdicts(isLatest);
});

function onExampleChange(): void {
  tabs.update({
    input: input.text,
    operation: operation.value as Example['operation'],
    wanted: wanted.text,
  });
  save();
  updateTree();
  updateResult();
}

function onChoice(): void {
  const { isKept = false } = tabs.current;
  const choice = operation.value as Example['operation'];
  const isOff = isKept || choice === 'remove';

  for (const editor of editors)
    if (editor !== codemod) editor.setLanguage(language.value as Language);
  operation.disabled = isKept;
  wanted.setReadOnly(isOff);
  wanted.pane.classList.toggle('is-off', isOff);
  byId('wanted-hint').textContent = isKept
    ? 'The input must stay as it is'
    : hints[choice];
  onExampleChange();
}

function showPair(): void {
  const pair = tabs.current;

  operation.value = pair.operation;
  input.setText(pair.input);
  wanted.setText(pair.wanted);
  input.view.dispatch({
    selection: { anchor: pair.input.trimEnd().replace(/[;\s}]*$/, '').length },
  });
  onChoice();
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
  for (const editor of editors) editor.setDark(value);
  save();
}

function load(saved: Saved): void {
  language.value = saved.language;
  tabs.load(saved.pairs, saved.shown ?? 0);
  if (saved.trial !== undefined) trial.setText(saved.trial);
  if (saved.code !== undefined) codemod.setText(saved.code);
  setEdited(saved.code !== undefined);
}

function readSample(): Saved {
  const example = samples[sample.value] as Example;

  return { language: example.language, pairs: [example] };
}

const downloadCodemod = () => download('transform.ts', codemod.text);

function onKey(event: KeyboardEvent): void {
  const targets = [
    ...[input, wanted, codemod, result].map(({ view }) => view),
    byId('tree'),
    trial.view,
    trialResult.view,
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
sample.addEventListener('change', () => load(readSample()));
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
trialResult.setReadOnly(true);
load(saved ?? readSample());
setDark(saved?.isDark ?? matchMedia('(prefers-color-scheme: dark)').matches);
