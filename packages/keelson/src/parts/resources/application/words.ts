/** `dueDate` as `due date`, and the reference `clientId` as `client`. */
export function wordsOf(field: string, { isReference = false } = {}): string {
  const name = field.split('.').at(-1) ?? '';
  return (isReference ? name.replace(/Id$/, '') : name)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .replaceAll('_', ' ')
    .toLowerCase();
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
