export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function copyOnClick(id: string, read: () => string): void {
  const button = byId(id);
  const label = button.textContent;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(read());
      button.textContent = 'Copied';
    } catch {
      button.textContent = 'Cannot copy';
    }

    setTimeout(() => {
      button.textContent = label;
    }, 1500);
  }

  button.addEventListener('click', () => {
    copy().catch(reportError);
  });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(
    new Blob([text], { type: 'application/octet-stream' }),
  );

  Object.assign(document.createElement('a'), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
