# What .ci/run and .ci/release share: timed steps, the machine's set-up, and the totals.

set -uo pipefail
cd "$(dirname "$0")/.."
# CI services set this and tools heed it, so a run by hand sets it too.
export CI=true
# The tests install the same locked packages many times.
export NPM_CONFIG_PREFER_OFFLINE=true

# Node reads this file at each of some 1,500 starts. Only npm needs it, so it goes where npm has it too.
# The variable is for `npm --prefix`, which does not read the machine's npmrc.
if [ "${NODE_EXTRA_CA_CERTS:-}" = "$(npm config get cafile)" ]; then
  export NPM_CONFIG_CAFILE=$NODE_EXTRA_CA_CERTS
  unset NODE_EXTRA_CA_CERTS
fi
# The compiler and the type-aware lint are short runs of Go programs, which need not save memory.
export GOGC=400

work=$(mktemp -d)
chmod 755 "$work"
node24=$work/node24
export GARAGE=${GARAGE:-$work/garage/bin/garage}
export WRITTEN_PROJECTS=$work/projects
touch "$work/times" "$work/failed"

# step NAME COMMAND…
step() {
  local name=$1 start=$SECONDS
  shift
  printf '\n=== %s\n' "$name"
  "$@" || echo "FAILED: $name" | tee -a "$work/failed"
  printf '%5d s  %s\n' $((SECONDS - start)) "$name" | tee -a "$work/times"
}

# A step that runs Jest, whose output is kept for the totals.
suite() {
  step "$1" logging_to "$work/$1.suite" "${@:2}"
}

logging_to() {
  "${@:2}" 2>&1 | tee "$1"
}

# Starts a function's steps beside the others, which keep their priority. `join` waits and prints them.
fork() {
  (renice -n 7 -p $BASHPID >/dev/null; "$1"; touch "$work/$1.ended") >"$work/forked.log" 2>&1 &
  forked=$! forked_name=$1
}

join() {
  wait "$forked"
  cat "$work/forked.log"
  [ -e "$work/$forked_name.ended" ] || echo "FAILED: $forked_name" | tee -a "$work/failed"
}

on_node24() {
  PATH="$node24:$PATH" NODE_COMPILE_CACHE=$work/compiled "$@"
}

on_postgres() {
  TEST_DATABASE_URL=$postgres_url "$@"
}

install_packages() {
  local missing=()
  for package in chromium postgresql pgbouncer openssl wrk buildah debootstrap docker-compose php-cli php-twig dbconfig-no-thanks glewlwyd; do
    dpkg -s "$package" >/dev/null 2>&1 || missing+=("$package")
  done
  apt-get update -qq || return
  # The tests start a Glewlwyd of their own, so the package need set up no database.
  echo 'glewlwyd glewlwyd/config_type select No configuration' | debconf-set-selections
  [ ${#missing[@]} -eq 0 ] || DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >/dev/null
}

# Debian's Node is older. Only the program is linked, so that the openssl beside it stays off the path.
link_node24() {
  if [ -z "${NODE_24:-}" ]; then
    command -v micromamba >/dev/null || { echo 'Install micromamba, or set NODE_24 to the path of a Node 24.'; return 1; }
    micromamba create -q -y -p "$work/conda" --override-channels -c conda-forge 'nodejs>=24.15,<25' || return
  fi
  mkdir "$node24" && ln -s "${NODE_24:-$work/conda/bin/node}" "$node24/node" && "$node24/node" --version | grep '^v24\.'
}

# The S3 server of the tests, which Debian does not have.
link_garage() {
  if ! command -v "$GARAGE" >/dev/null; then
    command -v micromamba >/dev/null || { echo 'Install micromamba, or set GARAGE to the path of a Garage 2.'; return 1; }
    micromamba create -q -y -p "$work/garage" --override-channels -c conda-forge 'garage>=2.2,<3' || return
  fi
  "$GARAGE" --version
}

# PostgreSQL refuses to run as root.
postgres_tool() {
  local tool
  tool=$(printf '%s\n' /usr/lib/postgresql/*/bin/"$1" | sort -V | tail -n 1)
  shift
  if [ "$(id -u)" -eq 0 ]; then (cd / && runuser -u postgres -- "$tool" "$@"); else "$tool" "$@"; fi
}

# Without fsync, since each test makes and drops a database. The fault tests start servers of their own.
start_postgres() {
  local port
  port=$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(s.address().port); s.close(); })")
  mkdir "$work/postgres"
  [ "$(id -u)" -ne 0 ] || chown postgres "$work/postgres"
  postgres_tool initdb --auth=trust --username=postgres --encoding=UTF8 --no-locale "$work/postgres" >/dev/null &&
    postgres_tool pg_ctl start --wait -D "$work/postgres" -l "$work/postgres/log" -o "-F -h 127.0.0.1 -p $port -k $work/postgres" &&
    postgres_url="postgres://postgres@127.0.0.1:$port/postgres"
}

clean_up() {
  [ -z "$postgres_url" ] || postgres_tool pg_ctl stop -D "$work/postgres" -m immediate >/dev/null
  rm -rf "$work"
}
postgres_url=
trap clean_up EXIT

# Without an image registry, a script beside the checkout can make a stand-in for the base image.
choose_base_image() {
  if [ -z "${NODE_IMAGE:-}" ] && [ -x ../shared/node-base-image ] && ! docker info >/dev/null 2>&1; then
    NODE_IMAGE=$(../shared/node-base-image 2>"$work/base-image.log") || { cat "$work/base-image.log"; return 1; }
    export NODE_IMAGE
  fi
}

# Prints the times and the totals. A step that failed without a failed test counts as one failure.
finish() {
  printf '\n=== Times\n'
  cat "$work/times"
  printf '%5d s  in all\n' $SECONDS
  cat "$work/failed"
  node -e '
    const [folder, failedSteps] = process.argv.slice(1);
    const outputs = fs.readdirSync(folder).filter((file) => file.endsWith(".suite")).map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
    const lines = outputs.map((output) => util.stripVTControlCharacters(output).match(/^Tests: .*/gm)?.at(-1) ?? "");
    const counts = (word) => lines.map((line) => Number(line.match(`(\\d+) ${word}`)?.[1] ?? 0));
    const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
    const failed = sum(counts("failed")) + Number(failedSteps) - counts("failed").filter(Boolean).length;
    console.log(`\n${sum(counts("passed"))} passed, ${failed} failed`);
  ' "$work" "$(wc -l <"$work/failed")"
  [ ! -s "$work/failed" ]
}
