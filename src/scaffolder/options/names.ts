/** npm's limit. */
const LONGEST_NAME = 214;

export function deriveTestAppName(addonName: string): string {
  const words = addonName.replace('@', '').replace(/[^a-z0-9]/g, '-');

  return `test-app-for-${words}`.slice(0, LONGEST_NAME);
}
