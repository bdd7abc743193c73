import { afterAll } from '@jest/globals';
import { parse } from 'yaml';
import { run, succeed } from '../../kernel/support/processes.js';

export const BUILDAH = { STORAGE_DRIVER: 'vfs', BUILDAH_ISOLATION: 'chroot' };
export const tool = async (...command: string[]) => (await succeed('/', command, BUILDAH)).trim();

const cleanUps: string[][] = [];
afterAll(async () => {
  for (const command of cleanUps.toReversed()) await tool(...command);
}, 120_000);

/** Builds with Docker where an engine answers, and with buildah otherwise. NODE_IMAGE names another base. */
export async function buildImage(root: string) {
  const name = `keelson-test-${process.pid}`;
  const hasDocker = (await run('/', ['sh', '-c', 'docker info'])).code === 0;
  const base = process.env.NODE_IMAGE
    ? ['--build-arg', `NODE_IMAGE=${process.env.NODE_IMAGE}`]
    : [];
  const build = hasDocker ? ['docker', 'build'] : ['buildah', 'build', '--format', 'docker'];
  await tool(...build, ...base, '--tag', name, root);
  cleanUps.push([build[0], 'rmi', name]);

  const config: { Cmd: string[]; Healthcheck: { Test: string[] } } = hasDocker
    ? JSON.parse(await tool('docker', 'inspect', name))[0].Config
    : JSON.parse(await tool('buildah', 'inspect', '--type', 'image', name)).Docker.config;
  const container = hasDocker ? '' : await tool('buildah', 'from', '--pull-never', name);
  if (container) cleanUps.push(['buildah', 'rm', container]);

  function inImage(command: string[], variables: Record<string, string> = {}) {
    const flags = Object.entries(variables).flatMap(([key, value]) => ['--env', `${key}=${value}`]);
    return hasDocker
      ? ['docker', 'run', '--rm', '--interactive', '--network', 'host', ...flags, name, ...command]
      : ['buildah', 'run', ...flags, container, '--', ...command];
  }
  return { hasDocker, config, inImage };
}

/** A project's services as Compose would start them, with what it takes from .env. */
export async function composeServices(root: string) {
  const hasPlugin = (await run('/', ['sh', '-c', 'docker compose version'])).code === 0;
  const compose = hasPlugin ? ['docker', 'compose'] : ['docker-compose'];
  return parse(await succeed(root, [...compose, 'config'])).services;
}
