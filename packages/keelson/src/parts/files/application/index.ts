export {
  FileNotFound,
  newFile,
  Storage,
  StorageUnavailable,
  type NewFile,
  type RecordFile,
  type StoredFile,
} from '../../resources/application/storage.js';
