export {
  readBoolean,
  readDate,
  readHundredths,
  writeHundredths,
  type BooleanColumn,
  type HundredthsColumn,
  type MomentColumn,
} from 'keelson/database';
