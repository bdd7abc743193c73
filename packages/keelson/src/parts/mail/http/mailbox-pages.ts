// Plain HTML, so that the mailbox works in a project without views too.

import { currentLocale } from '../../../exchange/current-locale.js';
import { escapeHtml } from '../../../index.js';
import type { Contact, Message } from '../application/message.js';

/** It ends before a sentence's punctuation. */
const LINK = /(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)\]'])/;

const STYLE = `
  :root { color-scheme: light dark }
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
  table { border-collapse: collapse; width: 100% }
  th, td { text-align: left; vertical-align: top; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid #8884 }
  th { overflow-wrap: normal }
  pre { white-space: pre-wrap }
  iframe { width: 100%; height: 60vh; box-sizing: border-box; border: 1px solid #8884; background: white }`;

export function listPage(messages: readonly Message[], home: string): string {
  const rows = messages.map(
    ({ id, subject, to, date }) =>
      `<tr><td><a href="${home}/${id}">${titleOf(subject)}</a><td>${contacts(to)}<td>${timeOf(date)}`,
  );
  return page(
    t('Mail'),
    rows.length === 0
      ? `<p>${t('No mail has been sent yet.')}</p>`
      : `<table><tr><th>${t('Subject')}<th>${t('To')}<th>${t('Sent')}${rows.join('')}</table>`,
  );
}

export function messagePage(message: Message, home: string): string {
  const headers = Object.entries({
    [t('From')]: contacts([message.from]),
    [t('To')]: contacts(message.to),
    [t('Cc')]: contacts(message.cc),
    [t('Bcc')]: contacts(message.bcc),
    [t('Reply-To')]: contacts([message.replyTo]),
    [t('Sent')]: timeOf(message.date),
    [t('Attached')]: message.attachments.map(download).join(', '),
  }).flatMap(([name, value]) => (value ? `<tr><th>${name}<td>${value}` : []));

  return page(
    titleOf(message.subject),
    `<p><a href="${home}">${t('All mail')}</a></p><table>${headers.join('')}</table>`,
    message.text && `<h2>${t('Text')}</h2><pre>${withLinks(message.text)}</pre>`,
    message.html && `<h2>HTML</h2><iframe title="HTML" src="${home}/${message.id}/html"></iframe>`,
  );
}

function page(title: string, ...sections: (string | undefined)[]): string {
  return `<!doctype html><html lang="${currentLocale().language}"><meta name="viewport" content="width=device-width">
    <link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style><h1>${title}</h1>${sections.join('')}`;
}

function t(text: string): string {
  return escapeHtml(currentLocale().t(text));
}

function titleOf(subject: string): string {
  return subject ? escapeHtml(subject) : t('(no subject)');
}

function timeOf(date: string): string {
  const { formats } = currentLocale();
  return formats.language
    ? formats.formatTime(new Date(date))
    : new Date(date).toLocaleString('sv');
}

function contacts(list: readonly (Contact | undefined)[]): string {
  const written = list.flatMap((each) =>
    each?.name ? `${each.name} <${each.address}>` : (each?.address ?? []),
  );
  return escapeHtml(written.join(', '));
}

function download({ filename, base64 }: Message['attachments'][number]): string {
  const name = escapeHtml(filename);
  return `<a download="${name}" href="data:application/octet-stream;base64,${base64}">${name}</a>`;
}

function withLinks(text: string): string {
  return text
    .split(LINK)
    .map(escapeHtml)
    .map((piece, index) => (index % 2 === 1 ? `<a href="${piece}">${piece}</a>` : piece))
    .join('');
}
