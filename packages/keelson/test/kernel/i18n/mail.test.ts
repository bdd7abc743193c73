import { expect, test } from '@jest/globals';
import { injectable } from 'inversify';
import { currentLocale, LocalePreferences } from 'keelson/i18n';
import { Job, Jobs } from 'keelson/jobs';
import { Mailer, MailLanguage, t } from 'keelson/mail';
import { routes } from '../../../../../app/routes.js';
import { OptionalUser } from '../../../../../app/src/http/accounts/optional-user.js';
import { startRecovery } from '../../../../../test/src/http/accounts/recovery/start-recovery.js';
import {
  email,
  password,
  startAccounts,
} from '../../../../../test/src/http/accounts/start-accounts.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { sentMail } from '../../../../../test/support/sent-mail.js';
import { asking } from './start-languages.js';

@injectable()
class Greet extends Job<string> {
  readonly name = 'greet';

  constructor(
    private readonly mailer: Mailer,
    private readonly language: MailLanguage,
  ) {
    super();
  }

  run(to: string) {
    const text = currentLocale().language;
    return this.language.writeTo(to, () =>
      this.mailer.send({ to, subject: `${t('Welcome')} ${currentLocale().timeZone}`, text }),
    );
  }
}

test("a job's mail is in its recipient's chosen language, else that of their own request, else the default", async () => {
  const app = await startAccounts({
    override: (container) => container.bind(Job).to(Greet),
    routes(router, config) {
      routes(router, config);
      router
        .post('/api/greet/{to}', (to: string): Promise<string> => jobs.enqueue(Greet, to))
        .middleware(OptionalUser);
    },
  });
  const jobs: Jobs = app.container.get(Jobs);
  const [chooser, other] = [await actAs(app, { email: 'chooser@example.com' }), await actAs(app)];
  await app.container
    .get(LocalePreferences)
    .save(chooser.user.id, { language: 'de', timeZone: 'Europe/Vienna' });
  const greeting = async (ask: () => Promise<unknown>) => {
    await ask();
    const { subject, text } = (await sentMail(app)).at(-1)!;
    return `${subject}, from a job in ${text}`;
  };
  const headers = asking('de');

  expect([
    await greeting(() => other.post('/api/greet/Ada <Chooser@example.com>')),
    await greeting(() => jobs.enqueue(Greet, 'chooser@example.com')),
    await greeting(() => other.post(`/api/greet/${other.user.email}`, { headers })),
    await greeting(() => other.post(`/api/greet/${email}`, { headers })),
    await greeting(() => chooser.post('/api/greet/stranger@example.com')),
    await greeting(() => app.post('/api/greet/staff@example.com', { headers })),
  ]).toEqual([
    'Willkommen Europe/Vienna, from a job in en',
    'Willkommen Europe/Vienna, from a job in en',
    'Willkommen UTC, from a job in de',
    'Welcome UTC, from a job in de',
    'Welcome UTC, from a job in de',
    'Welcome UTC, from a job in de',
  ]);
});

test("an account's mails follow the request until its user chooses, also to an address that is given up", async () => {
  const app = await startRecovery();
  const subjectFor = async (language: string) => {
    await app.post('/api/password-resets', { json: { email }, headers: asking(language) });
    return (await app.lastMail()).subject;
  };
  expect([await subjectFor('de'), await subjectFor('en')]).toEqual([
    'Passwort zurücksetzen',
    'Reset your password',
  ]);

  await app.container
    .get(LocalePreferences)
    .save((await app.userOf())!.id, { language: 'de', timeZone: 'UTC' });
  expect(await subjectFor('en')).toBe('Passwort zurücksetzen');

  await (
    await app.program()
  ).post('/api/email-changes', { json: { email: 'new@example.com', password } });
  const { subject, token } = await app.lastMail();
  await app.send('PUT', '/api/email', { json: { token, password } });
  expect([subject, await app.lastMail()]).toMatchObject([
    'E-Mail-Adresse bestätigen',
    { to: email, subject: 'Ihre E-Mail-Adresse wurde geändert' },
  ]);
});
