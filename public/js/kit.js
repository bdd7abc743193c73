// Every page works without this script. It adds a calendar, suggestions, and rows without a reload.

/** The text input stays, since a date input would send a mistyped date as a blank. */
function addCalendar(input) {
  const calendar = Object.assign(document.createElement('input'), { type: 'date', tabIndex: -1 });
  calendar.setAttribute('aria-label', input.dataset.calendar);
  const { pattern } = input.dataset;
  calendar.addEventListener('pointerdown', () => (calendar.value = readDay(input.value, pattern)));
  calendar.addEventListener('change', () => {
    const [year, month, day] = calendar.value.split('-');
    if (day) input.value = pattern.replace('YYYY', year).replace('MM', month).replace('DD', day);
  });
  const both = Object.assign(document.createElement('div'), { className: 'joined' });
  input.replaceWith(both);
  both.append(input, calendar);
  if (input === document.querySelector('[autofocus]')) input.focus();
}

/** The calendar takes only YYYY-MM-DD, and opens on today for a blank. */
function readDay(typed, pattern) {
  const [, first, second, third] = /^(\d+)[./-](\d\d?)[./-](\d+)$/.exec(typed.trim()) ?? [];
  const yearLast = pattern.startsWith('MM') ? [third, first, second] : [third, second, first];
  const pieces = first?.length === 4 ? [first, second, third] : yearLast;
  return pieces[0]?.length === 4 ? pieces.map((piece) => piece.padStart(2, '0')).join('-') : '';
}

function addRow(rows) {
  const template = rows.querySelector('template');
  const index = Number(rows.dataset.next);
  rows.dataset.next = index + 1;
  template.insertAdjacentHTML('beforebegin', template.innerHTML.replaceAll('__row__', index));
  const row = template.previousElementSibling;
  row.querySelectorAll('[data-calendar]').forEach(addCalendar);
  row.querySelector('input:not([type=hidden]), select, textarea').focus();
}

document.querySelectorAll('[data-calendar]').forEach(addCalendar);

document.addEventListener('click', (event) => {
  // A double click's second click may land on a button of the next row, or of the next page.
  if (event.detail > 1 && event.target.closest('button:not([name=_add])'))
    return event.preventDefault();
  const button = event.target.closest('button[name=_add], button[name=_remove]');
  if (!button) return;
  event.preventDefault();
  const rows = button.closest('.rows');
  const add = rows.querySelector('button[name=_add]');
  if (button === add) addRow(rows);
  else button.closest('fieldset').remove();
  if (button !== add) add.focus();
  const numbers = rows.querySelectorAll('[data-number]');
  numbers.forEach((number, index) => (number.textContent = index + 1));
  add.disabled = numbers.length >= Number(rows.dataset.most);
});

async function suggest(input) {
  const search = input.value;
  const response = await fetch(`${input.list.dataset.url}&${new URLSearchParams({ search })}`);
  const names = response.ok ? await response.json() : [];
  if (search === input.value) input.list.replaceChildren(...names.map((name) => new Option(name)));
}

let typing;
document.addEventListener('input', ({ target }) => {
  clearTimeout(typing);
  if (target.list?.dataset.url) typing = setTimeout(() => void suggest(target), 250);
});
