// Bounded, so that the templates know where Prettier breaks their lines.
const MAX_LENGTH = 24;

export type Identifiers = {
  /** The sample component's class, such as `SampleMyUiButton`. */
  readonly component: string;
  /** Its file and CSS class, such as `sample-my-ui-button`. */
  readonly componentFile: string;
  readonly registry: string;
};

/**
 * The addon's name keeps two addons' components apart in one app. The prefix
 * keeps them clear of digits, reserved words and Ember's own components.
 */
export function deriveIdentifiers(addonName: string): Identifiers {
  const words: string[] = addonName.match(/[a-z0-9]+/g) ?? [];

  // The end of a name tells addons apart better than their shared scope.
  while (words.length > 1 && words.join('-').length > MAX_LENGTH) words.shift();

  const parts = words.map((word) => word.slice(0, MAX_LENGTH));
  const pascal = parts
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');

  return {
    component: `Sample${pascal}`,
    componentFile: ['sample', ...parts].join('-'),
    registry: `${/^\d/.test(pascal) ? 'Addon' : ''}${pascal}Registry`,
  };
}
