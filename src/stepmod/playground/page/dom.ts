export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function copyOnClick(id: string, read: () => string): void {
  const button = byId(id);
  const label = button.textContent;

  button.addEventListener('click', () => {
    void navigator.clipboard
      .writeText(read())
      .then(
        () => (button.textContent = 'Copied'),
        () => (button.textContent = 'Cannot copy'),
      )
      .then(() => setTimeout(() => (button.textContent = label), 1500));
  });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(
    new Blob([text], { type: 'application/octet-stream' }),
  );

  Object.assign(document.createElement('a'), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
