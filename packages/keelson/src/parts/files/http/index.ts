export {
  downloadFile,
  presentRecordFile,
  StoreAhead,
  type RecordFileJson,
} from '../../resources/http/files.js';
