# Settings for every environment. `npm run cli -- config --sources` shows the merged result.
app:
  name: Keelson
  strict: true

http:
  cors:
    origins: []

replies:
  declaredFieldsOnly: true

database:
  utc: true

jobs:
  retryLost: true
  serialSchedules: true

sso:
  reclaimEmails: true
