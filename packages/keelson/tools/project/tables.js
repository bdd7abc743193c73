// The tables that a source file names, as far as its text shows them.

const CREATED = /(?:tableWithId\(|createTable\(|organisationTable\(\s*\w+,)\s*['"](\w+)['"]/g;
/** A column's foreign key, a table's, and one in SQL. Each may name a schema first. */
const REFERRED_TO = [
  /\.references\(\s*['"](?:\w+\.)?(\w+)\.\w+['"]/g,
  /(?:referenceWithinOrganisation\(|addOrganisationReference\([^,]*,[^,]*,)[^,]*,\s*['"](\w+)['"]/g,
  /\.addForeignKeyConstraint\([^\]]*\],\s*['"](?:\w+\.)?(\w+)['"]/g,
  /\breferences\s+(?:"?\w+"?\.)?"?(\w+)"?\s*(?:[(),;`]|on\s+(?:delete|update))/gi,
];

/** @param {string} text */
export function tablesCreatedIn(text) {
  return [...text.matchAll(CREATED)].map(([, table = '']) => table);
}

/** @param {string} text */
export function tablesReferredToIn(text) {
  return REFERRED_TO.flatMap((pattern) =>
    [...text.matchAll(pattern)].map(([, table = '']) => table),
  );
}
