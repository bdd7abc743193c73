export {
  downloadFile,
  presentFile,
  StoreAhead,
  type FileJson,
} from '../../resources/http/files.js';
