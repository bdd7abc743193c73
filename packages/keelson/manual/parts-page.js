import { execFileSync } from 'node:child_process';
import { repository } from '../tools/pack/repository.js';
import { needTool } from '../tools/project/dev-tools.js';
import { inScratchFolder } from '../tools/project/programs.js';
import { Project } from '../tools/project/project.js';
import { entry } from './entry.js';

/** What applications import, by section and file. */
const NAMES = {
  'In every project': {
    'app/src/domain/clock': ['Clock'],
  },
  Paging: {
    'app/src/domain/paging': ['Paging', 'Paged'],
    'app/src/http/paging-dto': ['PagingDto'],
  },
  Database: {
    'app/src/application/database/transactions': ['Transactions', 'TransactionOptions'],
    'app/src/application/database/database-unavailable': ['DatabaseUnavailable'],
    'app/src/application/database/outcome-unknown': ['OutcomeUnknown'],
    'app/src/application/database/library-schema': ['LibrarySchema'],
    'app/src/infrastructure/database/database': ['Database'],
    'app/src/infrastructure/database/tables': ['Tables'],
    'app/src/infrastructure/database/migration': ['Migration', 'SchemaChange'],
    'app/src/infrastructure/database/select-page': ['selectPage'],
    'keelson/database/application': [
      'Seeder',
      'SeedOptions',
      'CannotSeed',
      'DomainEvents',
      'DomainEvent',
      'DomainEventListener',
      'Changes',
    ],
    'app/src/infrastructure/database/column-at-fault': ['columnAtFault'],
    'app/src/infrastructure/database/columns': [
      'BooleanColumn',
      'MomentColumn',
      'HundredthsColumn',
      'readBoolean',
      'readDate',
      'readHundredths',
      'writeHundredths',
    ],
  },
  Pages: {
    'app/src/http/views/views': ['Views'],
    'app/src/http/views/templates': ['Templates'],
    'app/src/http/views/show-form-again': ['showFormAgain'],
    'app/src/http/views/tidy-form': ['TidyForm'],
  },
  Forms: {
    'keelson/database/http': ['Idempotent', 'limit', 'LimitOptions', 'CountBy', 'RateLimit'],
    'keelson/forms/http': [
      'redirectWithNotice',
      'Notice',
      'refusalNotice',
      'valuesToEdit',
      'FormEdit',
      'WithViewer',
      'RememberList',
      'listQueryOf',
      'orLastPage',
      'IsExactDecimal',
      'IsInteger',
      'IsId',
      'IsDay',
      'TypedDay',
      'IsMoment',
      'IsUtcMoment',
      'IsNotBlank',
      'Trimmed',
      'Example',
    ],
  },
  Resources: {
    'keelson/resources/application': [
      'GuardedRecords',
      'OpenRecords',
      'RecordHooks',
      'RecordPolicy',
      'Precondition',
      'TransitionOptions',
      'RecordCatalog',
      'RecordSource',
      'RecordNotFound',
      'RecordForbidden',
      'RecordInUse',
      'ValueTaken',
      'UnknownReference',
      'AmountTooLarge',
      'sum',
      'times',
      'compareAmounts',
    ],
    'keelson/resources/http': [
      'listDto',
      'tagged',
      'ifMatch',
      'ResourcePages',
      'PageOptions',
      'PageContext',
      'resourcePages',
      'PageRouteOptions',
      'RecordLinks',
      'ResourceCsv',
      'CsvOptions',
      'CsvStyle',
      'CsvImportDto',
      'CsvImported',
      'mapRecordErrors',
    ],
    'keelson/resources': ['Table', 'column', 'Column', 'InMemoryRepository'],
    'keelson/database': [
      'KyselyRepository',
      'RowOf',
      'TableNames',
      'NamedTable',
      'narrowList',
      'RecordSeeder',
      'Sample',
    ],
  },
  Accounts: {
    'app/src/domain/accounts/user': ['User'],
    'app/src/domain/accounts/user-repository': ['UserRepository'],
    'app/src/domain/accounts/user-directory': ['UserDirectory'],
    'app/src/application/accounts/create-user': ['CreateUser'],
    'app/src/application/accounts/current-credentials': ['CurrentCredentials'],
    'app/src/application/accounts/manage-users': ['ManageUsers'],
    'app/src/application/accounts/account-listener': ['AccountListener'],
    'app/src/http/accounts/require-user': ['RequireUser'],
    'app/src/http/accounts/require-role': ['requireRole'],
    'app/src/http/accounts/optional-user': ['OptionalUser'],
    'app/src/http/accounts/authenticator': ['Authenticator'],
    'app/src/http/accounts/pages/with-session': ['WithSession'],
    'app/src/domain/sso/sso-errors': ['SignInRefused'],
  },
  OpenAPI: {
    'app/src/http/openapi/rule-keywords': ['RuleKeywords'],
  },
  'Background jobs': {
    'app/src/application/jobs/job': ['Job', 'JobContext'],
    'app/src/application/jobs/jobs': ['Jobs', 'EnqueueArguments', 'EnqueueOptions'],
    'app/src/application/jobs/permanent-failure': ['PermanentFailure'],
  },
  'Sending mail': {
    'app/src/application/mail/mailer': [
      'Mailer',
      'Mail',
      'SendOptions',
      'Address',
      'Attachment',
      'InvalidMail',
    ],
    'app/src/application/mail/links': ['Links'],
    'app/src/application/mail/templates/mail-templates': ['MailTemplates'],
    'app/src/application/mail/mail-transport': ['MailTransport'],
    'app/src/application/mail/message': ['Message'],
    'keelson/mail/application': ['MailLanguage'],
  },
  Languages: {
    'keelson/i18n/application': [
      't',
      'currentLocale',
      'withLocale',
      'Locale',
      'Locales',
      'LocaleChoice',
      'LocalePreferences',
      'LocalePreference',
    ],
  },
  Organisations: {
    'app/src/http/organisations/require-member': ['requireMember'],
    'app/src/domain/organisations/member': ['Member'],
    'app/src/domain/organisations/organisation': ['Organisation'],
    'app/src/domain/organisations/roles': ['ROLES'],
    'app/src/domain/organisations/member-repository': ['MemberRepository'],
    'keelson/organisations/application': ['Organisations', 'IsolationError', 'OrganisationRecords'],
    'keelson/organisations/http': ['enterOrganisation'],
    'keelson/organisations': [
      'declareOrganisationTables',
      'declareSharedTables',
      'organisationTable',
      'referenceWithinOrganisation',
      'addOrganisationReference',
      'dropOrganisationReference',
      'OrganisationRowOf',
    ],
  },
  'The audit trail': {
    'keelson/audit/application': [
      'AuditTrail',
      'AuditEntry',
      'HistoryEntry',
      'History',
      'changesBetween',
    ],
    'keelson/audit/http': [
      'presentHistory',
      'HistoryEntryJson',
      'AuditListDto',
      'AuditLog',
      'AuditLogPage',
    ],
    'keelson/audit': ['AuditedRepository'],
  },
  'Stored files': {
    'keelson/files/application': [
      'Storage',
      'RecordFile',
      'StoredFile',
      'NewFile',
      'newFile',
      'StorageUnavailable',
      'FileNotFound',
    ],
    'keelson/files/http': ['downloadFile', 'presentRecordFile', 'RecordFileJson', 'StoreAhead'],
  },
  Telemetry: {
    'app/src/infrastructure/telemetry/gauges': ['Gauges'],
  },
  Tests: {
    'test/support/start-app': ['startApp'],
    'test/support/client': ['Client', 'Options', 'Answer'],
    'test/support/fixed-clock': ['FixedClock'],
    'test/support/act-as': ['actAs'],
    'test/support/organisations': ['addOrganisation', 'inOrganisation', 'addMember', 'Membership'],
    'test/support/run-jobs': ['runJobs'],
    'test/support/sent-mail': ['sentMail'],
  },
};

export function partsPage() {
  return inScratchFolder(async (folder) => {
    const flags = ['-p', 'test', '--declaration', '--emitDeclarationOnly', '--noCheck'];
    execFileSync(
      process.execPath,
      [needTool('typescript', 'bin/tsc'), ...flags, '--outDir', folder],
      {
        cwd: repository.root,
        stdio: 'inherit',
      },
    );
    /** @param {string} file A re-export has its declarations in the package. */
    const declarationsOf = (file) => {
      if (file.startsWith('keelson/')) return declarationsInPackage();
      const own = new Project(folder).read(`${file}.d.ts`);
      const inPackage = file.replace(
        /^app\/src\/(\w+)\/(\w+)/,
        'packages/keelson/dist/parts/$2/$1',
      );
      return /^export .* from 'keelson\//.test(own) ? repository.read(`${inPackage}.d.ts`) : own;
    };
    return [
      "# The parts' names\n",
      'What your own code and tests import from the [parts](parts.md), with its signature. Import each name from the file or module that is given. Where that file is one line, the code is in the package, and "go to definition" leads to it. A class without a constructor here is one that you inject, extend, or name in the wiring.\n',
      ...Object.entries(NAMES).flatMap(([section, files]) => [
        `## ${section}\n`,
        ...Object.entries(files).flatMap(([file, names]) =>
          names.map((name) =>
            entry(
              name,
              declarationsOf(file),
              `In \`${file}${file.startsWith('keelson/') ? '' : '.ts'}\`.`,
            ),
          ),
        ),
      ]),
    ].join('\n');
  });
}

function declarationsInPackage() {
  const parts = [
    'forms',
    'resources',
    'audit',
    'database/application',
    'database/http',
    'database/infrastructure/records',
    'database/infrastructure/seeds',
    'i18n/application',
    'mail/application',
    'organisations',
  ];
  return [...parts.map((part) => `parts/${part}`), 'exchange', 'locale']
    .flatMap((folder) => repository.list(`packages/keelson/dist/${folder}/`))
    .filter((file) => file.endsWith('.d.ts') && !file.endsWith('index.d.ts'))
    .map((file) => `${repository.read(file)}\n`)
    .join('');
}
