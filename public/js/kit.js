// Every page works without this script. It adds a calendar, suggestions, and rows without a reload.

/** The text input stays, since a date input would send a mistyped date as a blank. */
function addCalendar(input) {
  const calendar = Object.assign(document.createElement('input'), { type: 'date', tabIndex: -1 });
  calendar.setAttribute('aria-label', input.dataset.calendar);
  // The input takes only YYYY-MM-DD, and opens on today for anything else.
  calendar.addEventListener('pointerdown', () => {
    const [, day, month, year] = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(input.value.trim()) ?? [];
    const iso = year
      ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
      : input.value.trim();
    calendar.value = /^\d{4}-\d\d-\d\d$/.test(iso) ? iso : '';
  });
  calendar.addEventListener('change', () => (input.value = calendar.value || input.value));
  const both = Object.assign(document.createElement('div'), { className: 'joined' });
  input.replaceWith(both);
  both.append(input, calendar);
  if (input === document.querySelector('[autofocus]')) input.focus();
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
