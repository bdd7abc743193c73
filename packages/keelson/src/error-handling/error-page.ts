import type { Response } from 'express';
import { currentLocale } from '../exchange/current-locale.js';
import type { Problem } from '../errors/problems.js';
import type { StackFrame } from '../errors/stack-frames.js';

/** Renders a problem as HTML. Rebind it to give error pages the application's look. */
export abstract class ErrorPage {
  /** There are frames only under `errors.showDetails`. */
  abstract render(problem: Problem, frames: readonly StackFrame[], response: Response): string;
}

/** A page that needs no template, so that it works when nothing else does. */
export class PlainErrorPage extends ErrorPage {
  render(
    { status, title, detail, requestId, errors = [] }: Problem,
    frames: readonly StackFrame[],
  ): string {
    const locale = currentLocale();
    const heading = escapeHtml(`${status} ${title}`);
    const trace = frames.flatMap(({ name, location, source }) => [
      `${name} (${location})`,
      ...source.map(
        ({ number, text, isCurrent }) => `  ${isCurrent ? '>' : ' '} ${number} ${text}`,
      ),
    ]);
    return `<!doctype html>
<html lang="${locale.language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${heading}</title>
<body style="font-family: system-ui, sans-serif; max-width: 60rem; margin: 3rem auto; padding: 0 1rem">
<h1>${heading}</h1>
${[detail, ...errors.map(({ message }) => message)].map((line) => `<p>${escapeHtml(line)}</p>`).join('\n')}
<pre style="overflow: auto">${escapeHtml(trace.join('\n'))}</pre>
<p><small>${escapeHtml(locale.t('Request {id}', { id: requestId }))}</small></p>
</html>
`;
  }
}

/** Makes text safe inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  const entities: Record<string, string> = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    "'": '&#39;',
  };
  return text.replace(/[&<>"']/g, (character) => entities[character] ?? character);
}
