export { CsvImportDto } from './csv/csv-import-dto.js';
export {
  ResourceCsv,
  type CsvImported,
  type CsvOptions,
  type CsvStyle,
} from './csv/resource-csv.js';
export { ifMatch, tagged } from './entity-tags.js';
export { listDto, type FilterKind } from './list-dto.js';
export { mapRecordErrors } from './map-record-errors.js';
export { PageContext } from './pages/page-context.js';
export { resourcePages, type PageRouteOptions } from './pages/page-routes.js';
export { RecordLinks } from './pages/record-links.js';
export { ResourcePages, type PageOptions } from './pages/resource-pages.js';
