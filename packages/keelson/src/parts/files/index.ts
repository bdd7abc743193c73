export * from './application/index.js';
export * from './http/index.js';

export { SweepFilesCommand } from './console/sweep-files-command.js';
export { CreateFiles } from './infrastructure/create-files.js';
export { DeleteOwnedFiles } from './infrastructure/delete-owned-files.js';
export { DiskStore } from './infrastructure/disk-store.js';
export { FileStore } from './infrastructure/file-store.js';
export { FileSweeper } from './infrastructure/file-sweeper.js';
export { S3Store } from './infrastructure/s3-store.js';
export { s3Address } from './infrastructure/s3-address.js';
export { TransactionalStorage } from './infrastructure/transactional-storage.js';
