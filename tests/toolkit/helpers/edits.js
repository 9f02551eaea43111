// Random edits to a tree, of every kind that a transform makes.
import { z } from 'create-v2-addon-repo/ast';

import { babelOptionsFor } from './babel-tree.js';
import { pick } from './programs.js';
import { buildDeeply, REBUILDS } from './rebuild.js';
import { plainSamples, samples } from './samples.js';
import { isWithin, keysTo, slotsIn } from './slots.js';

/** The parser that gives each dialect, by the file's language. */
export function parsersFor({ path }) {
  const babylon = { ts: 'ts', tsx: 'tsx' }[path.split('.').at(-1)];

  return ['oxc', 'babel', babylon ?? 'babylon', 'flow'];
}

export function parseFile({ needsOptions, path, source }, parser) {
  const choice = needsOptions
    ? { babelOptions: babelOptionsFor(path) }
    : parser;

  return z.withParser(choice)(source, { path });
}

const isTypeScript = ({ path }) => /\.[cm]?tsx?$/.test(path);
const isFlow = ({ source }) => source.includes('@flow');

function canMix(sample, file) {
  if (plainSamples.includes(sample)) return true;
  if (sample.path.endsWith('x')) return !/\.[cm]?ts$/.test(file.path);

  return isTypeScript(sample)
    ? isTypeScript(file) &&
        !(file.path.endsWith('x') && sample.source[0] === '<')
    : isFlow(sample) && isFlow(file);
}

const indexes = new Map();

/** For each slot of the samples: where it is, and what it holds. */
function sampleIndex(parser) {
  if (!indexes.has(parser)) {
    const entries = samples.flatMap((sample) =>
      slotsIn(parseFile(sample, parser).get().node).map((slot, position) => ({
        innerKinds: new Set(slotsIn(slot.node, slot).map(({ kind }) => kind)),
        kind: slot.kind,
        position,
        sample,
        type: slot.node.type,
      })),
    );

    indexes.set(parser, entries);
  }

  return indexes.get(parser);
}

/** The state of the edits to one tree. */
export class Editor {
  /** What each edit did, in words. */
  log = [];
  /** The comments of the code that the edits took out. */
  mayVanish = new Set();
  /** The top-level statements that an edit was made in. */
  touched = new Set();
  /** For a node that replaced another, the comments that it may have taken over. */
  #inherited = new Map();
  #assignments = [];

  constructor(root, file, parser, roll) {
    Object.assign(this, { file, parser, roll, root });
  }

  /** Makes one edit. Gives whether the kind that it drew could be made where it looked. */
  editRandomly() {
    const slots = slotsIn(this.root.get().node);
    const slot = pick(this.roll, slots);
    const name = pick(this.roll, Object.keys(EDITS));
    const result = EDITS[name](this, slot, slots);

    if (!result) return false;
    this.touch(slot);
    this.log.push(
      `${name} ${slot.node.type} at ${slot.owner.type}.${slot.key}@${slot.node.start}: ${result}`,
    );

    return true;
  }

  touch(slot) {
    for (let outer = slot; outer; outer = outer.parent)
      this.touched.add(outer.node);
  }

  /** A slot of a newly parsed sample. Each type is as likely as any other. */
  borrow(accepts, { isAnyDialect = false } = {}) {
    const { file, roll } = this;
    const parser =
      isAnyDialect && roll(4) === 0
        ? pick(roll, parsersFor(file))
        : this.parser;
    const entries = sampleIndex(parser).filter(
      (entry) => accepts(entry) && canMix(entry.sample, file),
    );

    if (entries.length === 0) return undefined;

    const type = pick(roll, [...new Set(entries.map((entry) => entry.type))]);
    const { position, sample } = pick(
      roll,
      entries.filter((entry) => entry.type === type),
    );
    const source = sample.source.replaceAll(
      '\n',
      /\r\n?|\n/.exec(file.source)?.[0] ?? '\n',
    );
    const { node } = slotsIn(
      parseFile({ ...sample, source }, parser).get().node,
    )[position];

    // The sample's `@flow` is not one of the file's comments.
    delete node.comments;

    return roll(2) ? buildDeeply(node) : node;
  }

  /** A node for a slot of the kind, either parsed from another file or built. */
  newNode(kind, accepts = () => true) {
    return this.borrow((entry) => entry.kind === kind && accepts(entry), {
      isAnyDialect: kind === 'expression' || kind === 'statement',
    });
  }

  pathTo(slot) {
    return this.root.get(...keysTo(slot));
  }

  /** Transforms use paths, and assign to fields too. */
  put(slot, node) {
    this.#inherited.set(node, [
      ...(this.#inherited.get(node) ?? []),
      ...this.#commentsOf(slot.node),
    ]);
    if (this.roll(2)) {
      this.pathTo(slot).replace(node);

      return;
    }

    assign(slot, node);
    this.#assignments.push({ node, old: slot.node });
  }

  /**
   * The comments of each node to whose place an unrelated one was assigned.
   * Together with another edit, that cannot be told from a removal and an insertion.
   */
  get untraceable() {
    return this.#assignments
      .filter(({ node, old }) => !sharesChild(node, old))
      .flatMap(({ old }) => this.#commentsOf(old));
  }

  /** Notes that a subtree is gone, apart from `kept`. */
  drop(node, { isReplaced = false, kept } = {}) {
    const spared = new Set(kept && [kept, ...nodesIn(kept)]);

    for (const gone of [node, ...nodesIn(node)]) {
      if (spared.has(gone)) continue;

      for (const comment of this.#commentsOf(gone)) {
        const isOutside = comment.leading || comment.trailing;

        if (!(isReplaced && gone === node && isOutside))
          this.mayVanish.add(comment);
      }
    }
  }

  #commentsOf(node) {
    return [...(node.comments ?? []), ...(this.#inherited.get(node) ?? [])];
  }
}

function sharesChild(node, old) {
  const children = Object.values(node).flat();

  return (
    node.type === old.type &&
    Object.values(old)
      .flat()
      .some(
        (child) =>
          child?.type && child.start !== undefined && children.includes(child),
      )
  );
}

const nodesIn = (node) => slotsIn(node).map((slot) => slot.node);

function assign({ index, key, owner }, node) {
  if (index === undefined) owner[key] = node;
  else owner[key][index] = node;
}

/** The edits of the JSX oracle change these lists, in which whitespace is a child. */
const isInList = ({ index, key }) =>
  index !== undefined && key !== 'children' && key !== 'quasis';

/** The printer writes these from their opening tag. */
const isTagPart = (slot) =>
  Boolean(slot) &&
  (/^JSXClosing|^JSXOpeningFragment/.test(slot.node.type) ||
    isTagPart(slot.parent));

/** Out of its chain, `a?.b!` has no one meaning. */
const isNonNullInChain = ({ key, node }) =>
  node.type === 'TSNonNullExpression' && /^(callee|object)$/.test(key);

/** Renaming the `imported` of `import { a }` may rename its variable too, which has tests of its own. */
const isOuterHalf = ({ key, owner }) =>
  key === 'imported' || (key === 'key' && owner.shorthand);

const canTrade = (slot) =>
  !/^(File\.|JSXText|JSXEmpty|ChainExpression\.)|directive|\.quasis$/.test(
    slot.kind,
  ) &&
  !isTagPart(slot) &&
  !isNonNullInChain(slot) &&
  !isOuterHalf(slot);

const UNCHANGED_FIELDS =
  /^(bigint|comments|directives?|end|extra|global|loc|raw|regex|start|type|quasis|tail)$/;

/** Each gives a few words on what it did, or nothing if it does not apply. */
const EDITS = {
  changeField(editor, slot) {
    const { node } = slot;
    const model = editor.borrow(({ type }) => type === node.type);
    const keys = Object.keys(model ?? {}).filter(
      (key) =>
        !UNCHANGED_FIELDS.test(key) &&
        (model[key] || node[key]) &&
        model[key] !== node[key],
    );

    if (
      keys.length === 0 ||
      isOuterHalf(slot) ||
      node.regex ||
      node.bigint ||
      /^(JSX(El|Cl|Fr|Text)|Program|Chain)/.test(node.type)
    )
      return undefined;

    const key = pick(editor.roll, keys);

    for (const old of [node[key]].flat()) if (old?.type) editor.drop(old);
    node[key] = model[key];

    return key;
  },

  insert(editor, slot) {
    const node = isInList(slot) && canTrade(slot) && editor.newNode(slot.kind);

    if (!node) return undefined;
    editor.pathTo(slot)[editor.roll(2) ? 'insertAfter' : 'insertBefore'](node);

    return node.type;
  },

  /** Takes a node out of its list, and puts it into that or another. */
  move(editor, slot, slots) {
    const other = findPartner(editor, slot, slots.filter(isInList));

    if (!other || !isInList(slot)) return undefined;
    slot.owner[slot.key].splice(slot.index, 1);
    other.owner[other.key].splice(other.index, 0, slot.node);
    editor.touch(other);

    return `to ${other.owner.type}@${other.node.start}`;
  },

  rebuild(editor, slot) {
    const way = pick(editor.roll, Object.keys(REBUILDS));
    const node = REBUILDS[way](slot.node, slot.owner);

    if (!node) return undefined;
    editor.put(slot, node);

    return way;
  },

  rebuildAll(editor, slot) {
    editor.drop(slot.node, { isReplaced: true });
    editor.put(slot, buildDeeply(slot.node));

    return 'built';
  },

  remove(editor, slot) {
    if (!isInList(slot)) return undefined;
    editor.drop(slot.node);
    if (editor.roll(2)) editor.pathTo(slot).replace();
    else slot.owner[slot.key].splice(slot.index, 1);

    return 'removed';
  },

  replace(editor, slot) {
    const node = canTrade(slot) && editor.newNode(slot.kind);

    if (!node) return undefined;

    // Assigned in the place of `{ a }`, `* as b` cannot be told from a removal and an insertion.
    const isReplaced =
      slot.key !== 'specifiers' || node.type === slot.node.type;

    editor.drop(slot.node, { isReplaced });
    editor.put(slot, node);

    return node.type;
  },

  reverse(editor, slot) {
    if (!isInList(slot) || slot.owner[slot.key].length < 2) return undefined;
    slot.owner[slot.key].reverse();

    return 'reversed';
  },

  swap(editor, slot, slots) {
    const other = findPartner(editor, slot, slots);

    if (!other) return undefined;
    editor.put(slot, other.node);
    editor.put(other, slot.node);
    editor.touch(other);

    return `with ${other.node.type}@${other.node.start}`;
  },

  unwrap(editor, slot) {
    const inner = slotsIn(slot.node, slot).filter(
      ({ kind }) => kind === slot.kind,
    );

    if (inner.length === 0 || !canTrade(slot)) return undefined;

    const { node } = pick(editor.roll, inner);

    editor.drop(slot.node, { isReplaced: true, kept: node });
    editor.put(slot, node);

    return `to ${node.type}@${node.start}`;
  },

  wrap(editor, slot) {
    const { kind } = slot;
    const wrapper =
      canTrade(slot) &&
      editor.newNode(kind, ({ innerKinds }) => innerKinds.has(kind));
    const holes = wrapper
      ? slotsIn(wrapper, slot).filter((inner) => inner.kind === kind)
      : [];

    if (holes.length === 0) return undefined;

    const hole = pick(editor.roll, holes);

    assign(hole, slot.node);
    editor.put(slot, wrapper);

    return `in ${wrapper.type}, as ${hole.owner.type}.${hole.key}`;
  },
};

/** Another slot of the same kind, neither within the first nor around it. */
function findPartner({ roll }, slot, slots) {
  const others = slots.filter(
    (other) =>
      other.kind === slot.kind &&
      canTrade(other) &&
      !isWithin(other, slot) &&
      !isWithin(slot, other),
  );

  return canTrade(slot) && others.length > 0 && pick(roll, others);
}
