const NAMES = new Map([
  ['image/*', 'JPEG, PNG, …'],
  ['audio/*', 'MP3, WAV, …'],
  ['video/*', 'MP4, MOV, …'],
  ['text/*', 'TXT, CSV, …'],
  ['text/plain', 'TXT'],
  ['image/svg+xml', 'SVG'],
  ['application/msword', 'DOC'],
  ['application/vnd.ms-excel', 'XLS'],
  ['application/vnd.openxmlformats-officedocument.wordprocessingml.document', 'DOCX'],
  ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'XLSX'],
  ['application/vnd.openxmlformats-officedocument.presentationml.presentation', 'PPTX'],
]);

/** `application/pdf, image/*` as people know them in any language: `PDF, JPEG, PNG, …`. */
export function typeNames(types: string): string {
  const nameOf = (type: string): string =>
    NAMES.get(type) ?? /\/(\w+)$/.exec(type)?.[1]?.toUpperCase() ?? type;
  return types.split(', ').map(nameOf).join(', ');
}
