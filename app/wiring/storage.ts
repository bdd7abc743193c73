import type { Container } from 'inversify';
import { DomainEventListener } from 'keelson/database';
import {
  CreateFiles,
  DeleteOwnedFiles,
  DiskStore,
  FileNotFound,
  FileStore,
  FileSweeper,
  s3Address,
  S3Store,
  Storage,
  StorageUnavailable,
  SweepFilesCommand,
  TransactionalStorage,
} from 'keelson/files';
import { BackgroundTask, Command, type Application, type Config } from '#kernel';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindStorage(container: Container, config: Config): void {
  container.bind(Storage).to(TransactionalStorage);
  container.bind(FileStore).to(s3Address(config) ? S3Store : DiskStore);
  container.bind(Migration).to(CreateFiles);
  container.bind(DomainEventListener).to(DeleteOwnedFiles);
  container.bind(BackgroundTask).toService(FileSweeper);
  container.bind(Command).to(SweepFilesCommand);
}

export function mapStorageErrors(app: Application): void {
  app.mapError(FileNotFound, 404).mapError(StorageUnavailable, 503);
}
