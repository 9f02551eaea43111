import { html } from '@codemirror/lang-html';
import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { unifiedMergeView } from '@codemirror/merge';
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';

import type { Language, PaneError } from '../protocol.js';
import { byId } from './dom.js';

type Setting = 'diff' | 'language' | 'lock' | 'theme';

const colours = HighlightStyle.define([
  { color: 'var(--keyword)', tag: [tags.keyword, tags.attributeName] },
  { color: 'var(--string)', tag: [tags.string, tags.attributeValue] },
  {
    color: 'var(--accent)',
    tag: [tags.number, tags.bool, tags.null, tags.tagName, tags.typeName],
  },
  {
    color: 'var(--name)',
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
  },
  { color: 'var(--dim)', fontStyle: 'italic', tag: tags.comment },
]);

const setMark = StateEffect.define<DecorationSet>();

const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  provide: (field) => EditorView.decorations.from(field),
  update: (marks, { changes, effects }) =>
    effects.find((effect) => effect.is(setMark))?.value ?? marks.map(changes),
});

/** One pane: CodeMirror, with a message below it. */
export class Editor {
  readonly pane: HTMLElement;
  readonly view: EditorView;
  readonly #settings: Record<Setting, Compartment> = {
    diff: new Compartment(),
    language: new Compartment(),
    lock: new Compartment(),
    theme: new Compartment(),
  };
  #isSetting = false;

  /** @param onInput Hears of what the user does, not of `setText`. */
  constructor(id: string, onInput: (update: ViewUpdate) => void = () => {}) {
    this.pane = byId(id);
    this.view = new EditorView({
      extensions: [
        basicSetup,
        markField,
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-labelledby': `${id}-title` }),
        EditorView.updateListener.of((update) => {
          if (!this.#isSetting) onInput(update);
        }),
        Object.values(this.#settings).map((setting) => setting.of([])),
      ],
      parent: this.pane.querySelector('.editor') as Element,
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  setText(text: string): void {
    if (text === this.text) return;
    this.#isSetting = true;
    this.view.dispatch({
      changes: { from: 0, insert: text, to: this.view.state.doc.length },
    });
    this.#isSetting = false;
  }

  setDark(dark: boolean): void {
    this.#set('theme', EditorView.darkTheme.of(dark));
  }

  setLanguage(language: Language): void {
    this.#set(
      'language',
      language === 'hbs'
        ? html({ autoCloseTags: false })
        : javascript({
            jsx: language !== 'ts',
            typescript: language.includes('ts'),
          }),
    );
  }

  setReadOnly(isReadOnly: boolean): void {
    this.#set('lock', EditorState.readOnly.of(isReadOnly));
  }

  showDiff(original: string, text: string): void {
    this.#set('diff', []);
    this.setText(text);
    this.#set(
      'diff',
      unifiedMergeView({
        highlightChanges: false,
        mergeControls: false,
        original,
      }),
    );
  }

  /** Highlights a stretch of the text. */
  mark(from: number, to: number): void {
    const isValid = from < to && to <= this.view.state.doc.length;

    const ranges = isValid
      ? [Decoration.mark({ class: 'cm-node' }).range(from, to)]
      : [];

    this.view.dispatch({ effects: setMark.of(Decoration.set(ranges)) });
  }

  /** Shows an error at its place, or else the notes. */
  report(trouble: PaneError | undefined, notes: readonly string[] = []): void {
    const box = this.pane.querySelector('.message') as HTMLElement;
    const { state } = this.view;
    const line =
      trouble?.line && trouble.line <= state.doc.lines
        ? state.doc.line(trouble.line)
        : undefined;
    const at = line
      ? Math.min(line.from + (trouble?.column ?? 1) - 1, line.to)
      : 0;

    box.textContent = trouble
      ? `${line ? `Line ${line.number}: ` : ''}${trouble.message}`
      : notes.join('\n');
    box.hidden = !box.textContent;
    box.classList.toggle('is-error', Boolean(trouble));
    this.view.dispatch(
      setDiagnostics(
        state,
        trouble && line
          ? [
              {
                from: at,
                message: trouble.message,
                severity: 'error',
                to: state.wordAt(at)?.to ?? at,
              },
            ]
          : [],
      ),
    );
  }

  #set(name: Setting, value: Extension): void {
    this.view.dispatch({ effects: this.#settings[name].reconfigure(value) });
  }
}
