import { t } from 'keelson/mail/application';
import type { LinkPolicy } from './link-policy.js';

export interface Wording {
  readonly subject: string;
  readonly text: string;
}

/** The wording of each mail. None repeats what a stranger has typed. */
export function accountMails({
  appName,
  minutes,
}: LinkPolicy): Record<'reset' | 'email' | 'registration', (url: string) => Wording> &
  Record<'hasNoPassword' | 'isTaken' | 'wasChanged', Wording> {
  const note = t(
    'The link works once, for {minutes} minutes. If you did not ask for it, ignore this mail.',
    { minutes },
  );
  const plain = (subject: string, text: string): Wording => ({ subject, text: `${text}\n` });
  const withLink = (subject: string, task: string) => (url: string) =>
    plain(subject, `${task}\n\n${url}\n\n${note}`);
  return {
    reset: withLink(
      t('Reset your password'),
      t('Choose a new password for {appName} here:', { appName }),
    ),
    email: withLink(
      t('Confirm your email'),
      t('Confirm this address for your account at {appName}:', { appName }),
    ),
    registration: withLink(
      t('Confirm your email'),
      t('Finish creating your account at {appName} here:', { appName }),
    ),
    hasNoPassword: plain(
      t('Your account has no password'),
      t(
        'Someone asked to reset your password at {appName}, but your account has none. Sign in as you did before.',
        { appName },
      ),
    ),
    isTaken: plain(
      t('You have an account already'),
      t(
        'Someone entered this address for an account at {appName}, but it has one already. Nothing has changed. If that was you, sign in, or reset your password.',
        { appName },
      ),
    ),
    wasChanged: plain(
      t('Your email has been changed'),
      t(
        'Your account at {appName} now goes by another address. If you did not change it, tell an administrator at once.',
        { appName },
      ),
    ),
  };
}
