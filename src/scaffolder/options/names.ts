export function deriveTestAppName(addonName: string): string {
  return `test-app-for-${addonName.replace('@', '').replace(/[^a-z0-9]/g, '-')}`;
}
