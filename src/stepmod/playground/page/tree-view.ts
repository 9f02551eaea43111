import type { TreeNode } from '../protocol.js';

type TreeViewRow = {
  readonly node: TreeNode;
  readonly trail: readonly number[];
};

const idOf = (trail: readonly number[]) => `node-${trail.join('-')}`;

function createSpan(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement('span'), {
    className,
    textContent,
  });
}

/** The syntax tree, as a flat list with the keys that a tree widget should have. */
export class TreeView {
  readonly #list: HTMLElement;
  readonly #onSelect: (row: TreeViewRow) => void;
  #open = new Set<string>();
  #root: TreeNode | undefined;
  #rows: TreeViewRow[] = [];
  #trail: readonly number[] = [];

  constructor(list: HTMLElement, onSelect: (row: TreeViewRow) => void) {
    this.#list = list;
    this.#onSelect = onSelect;
    list.addEventListener('keydown', (event) => {
      if (this.#press(event.key)) event.preventDefault();
    });
  }

  /** Selects the innermost node at an offset, and opens the way to it. */
  show(offset: number, root = this.#root): void {
    const trail: number[] = [];

    this.#root = root;
    this.#open = new Set([idOf(trail)]);

    for (let node = root; node;) {
      const index = node.children.findLastIndex(
        ({ end, start }) => start <= offset && offset <= end,
      );

      node = node.children[index];
      if (!node) break;
      trail.push(index);
      this.#open.add(idOf(trail));
    }

    this.#select(trail);
  }

  #press(key: string): boolean {
    const trail = this.#trail;
    const id = idOf(trail);
    const index = this.#rows.findIndex((row) => idOf(row.trail) === id);
    const isBranch = Boolean(this.#rows[index]?.node.children.length);
    const isOpen = isBranch && this.#open.has(id);
    const goTo = (at: number) => this.#select(this.#rows[at]?.trail ?? trail);
    const toggle = () => this.#toggle(trail);
    const actions: Record<string, () => void> = {
      ArrowDown: () => goTo(index + 1),
      ArrowLeft: isOpen ? toggle : () => this.#select(trail.slice(0, -1)),
      ArrowRight: isOpen ? () => goTo(index + 1) : toggle,
      ArrowUp: () => goTo(index - 1),
      End: () => goTo(this.#rows.length - 1),
      Enter: toggle,
      Home: () => goTo(0),
    };

    actions[key]?.();

    return key in actions;
  }

  #toggle(trail: readonly number[]): void {
    if (!this.#open.delete(idOf(trail))) this.#open.add(idOf(trail));
    this.#select(trail);
  }

  #select(trail: readonly number[]): void {
    const flatten = (row: TreeViewRow): TreeViewRow[] => [
      row,
      ...(this.#open.has(idOf(row.trail))
        ? row.node.children.flatMap((node, index) =>
            flatten({ node, trail: [...row.trail, index] }),
          )
        : []),
    ];

    this.#trail = trail;
    this.#rows = this.#root ? flatten({ node: this.#root, trail: [] }) : [];
    this.#list.replaceChildren(...this.#rows.map((row) => this.#render(row)));
    this.#list.setAttribute('aria-activedescendant', idOf(trail));

    const index = this.#rows.findIndex(
      (row) => idOf(row.trail) === idOf(trail),
    );
    const [row, item] = [this.#rows[index], this.#list.children[index]];

    if (!row || !item) return;

    // `scrollIntoView` would move the whole page on a narrow screen.
    const box = item.getBoundingClientRect();
    const frame = this.#list.getBoundingClientRect();

    this.#list.scrollTop +=
      Math.min(0, box.top - frame.top) +
      Math.max(0, box.bottom + 16 - frame.bottom);
    this.#onSelect(row);
  }

  #render({ node, trail }: TreeViewRow): HTMLElement {
    const id = idOf(trail);
    const isSelected = id === idOf(this.#trail);
    const item = Object.assign(document.createElement('li'), {
      ariaExpanded:
        node.children.length > 0 ? String(this.#open.has(id)) : null,
      ariaLevel: String(trail.length + 1),
      ariaSelected: String(isSelected),
      id,
      role: 'treeitem',
    });

    item.style.setProperty('--depth', String(trail.length));
    item.append(
      createSpan('key', node.key && `${node.key}: `),
      createSpan('type', node.type),
      createSpan('label', ` ${node.label}`),
    );
    item.addEventListener('click', () =>
      isSelected || !this.#open.has(id)
        ? this.#toggle(trail)
        : this.#select(trail),
    );

    return item;
  }
}
