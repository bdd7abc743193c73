import { StartupError, type Config } from '../../../index.js';
import type { Contact } from '../application/message.js';
import { readContact } from './read-contact.js';

/** Where mail goes. A test reaches no server unless it names one itself. */
export function mailDestination(config: Config): 'smtp' | 'mailbox' | 'nowhere' {
  const isHeldBack = config.scratchDirectory && !config.isOverridden('mail.url');
  if (config.get('mail.url').trim() && !isHeldBack) return 'smtp';
  return isLocal(config) ? 'mailbox' : 'nowhere';
}

export function mailSender(config: Config): Contact {
  const written = config.get('mail.from').trim();
  if (!written && isLocal(config))
    return { name: config.get('app.name'), address: 'app@example.com' };
  try {
    return readContact('from', written);
  } catch {
    throw new StartupError(
      'The setting "mail.from" (MAIL_FROM) must be one address, such as "Shop <hello@example.com>".',
    );
  }
}

function isLocal({ environment }: Config): boolean {
  return environment === 'development' || environment === 'test';
}
