import type { Example, Verdict } from '../protocol.js';
import { byId } from './dom.js';

export type Pair = Pick<Example, 'input' | 'operation' | 'wanted'> & {
  /** Whether it shows code that must not change. */
  readonly isKept?: boolean | undefined;
};

/** The examples, of which the editors show one. */
export class ExampleTabs {
  pairs: Pair[] = [];
  selected = 0;
  readonly #onSelect: () => void;

  constructor(onSelect: () => void) {
    this.#onSelect = onSelect;
    byId('add-change').addEventListener('click', () => this.#add(false));
    byId('add-kept').addEventListener('click', () => this.#add(true));
    byId('drop-example').addEventListener('click', () => {
      this.pairs.splice(this.selected, 1);
      this.#select(Math.max(0, this.selected - 1));
    });
  }

  get current(): Pair {
    return this.pairs[this.selected] as Pair;
  }

  load(pairs: readonly Pair[], selected: number): void {
    this.pairs = [...pairs];
    this.#select(selected);
  }

  update(changes: Partial<Pair>): void {
    this.pairs[this.selected] = { ...this.current, ...changes };
  }

  showVerdicts(verdicts: readonly (Verdict | undefined)[]): void {
    for (const [index, tab] of Array.from(byId('tabs').children).entries()) {
      const verdict = verdicts[index];

      tab.className = verdict ?? '';
      tab.textContent =
        this.#labelOf(index) +
        (verdict ? { exact: ' ✓', layout: ' ✓', wrong: ' ✗' }[verdict] : '');
    }
  }

  #labelOf(index: number): string {
    return `${index + 1}: ${this.pairs[index]?.isKept ? 'must stay' : 'change'}`;
  }

  #add(isKept: boolean): void {
    this.pairs.push({ input: '', isKept, operation: 'replace', wanted: '' });
    this.#select(this.pairs.length - 1);
  }

  #select(index: number): void {
    const tabs = this.pairs.map((_, each) => {
      const tab = document.createElement('button');

      tab.ariaPressed = String(each === index);
      tab.textContent = this.#labelOf(each);
      tab.addEventListener('click', () => this.#select(each));

      return tab;
    });

    this.selected = index;
    byId('tabs').replaceChildren(...tabs);
    byId('drop-example').hidden = this.pairs.length === 1;
    this.#onSelect();
  }
}
