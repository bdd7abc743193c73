import { expect, test } from '@jest/globals';
import { Command, type CommandInput } from '#kernel';
import { startApp } from '../../../support/start-app.js';

test('an operator gives and takes roles, vouches for an email, and lists the users', async () => {
  const { container } = await startApp();
  const cli = async (line: string, options: CommandInput['options'] = {}) => {
    const [name, ...args] = line.split(' ');
    const lines: string[] = [];
    const command = container.getAll(Command).find((each) => each.name === name)!;
    await command.run({ args, options, print: (text) => lines.push(text) });
    return lines.join('\n');
  };

  await cli('user:create ada@example.com', { admin: true, 'without-password': true });
  await Promise.all(
    ['editor', 'editor', 'author'].map((role) => cli(`user:role Ada@example.com ${role}`)),
  );
  await cli('user:role ada@example.com admin', { remove: true });
  await cli('user:verify ada@example.com');
  const [{ roles, ...ada }] = JSON.parse(await cli('user:list', { json: true }));
  expect([roles.sort(), ada]).toEqual([
    ['author', 'editor'],
    { id: 1, email: 'ada@example.com', isDisabled: false, hasPassword: false, isVerified: true },
  ]);

  await cli('user:verify ada@example.com', { undo: true });
  expect(await cli('user:list')).toMatch(/ada@example.com +\w+, \w+ +no password$/);
  await expect(cli('user:role ada@example.com a,b')).rejects.toThrow('Give one role');
  await expect(cli('user:role bob@example.com a')).rejects.toThrow('No user has this email.');
});
