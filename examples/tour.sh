#!/bin/sh
# The whole main job on the built-in engines, with nothing but the .NET SDK: collect, train, evaluate and solve.
# It writes to the folder that it is given, by default artifacts/tour. SELECTOR names a program that is already built.
set -eu
examples=$(cd "$(dirname "$0")" && pwd)
out=${1:-$(dirname "$examples")/artifacts/tour}
mkdir -p "$out"

if [ -z "${SELECTOR:-}" ]; then
  echo "Building Selector."
  # The native program would take minutes to compile.
  dotnet publish "$examples/../src/Cli" --output "$examples/../artifacts/publish/tour" \
    -p:PublishAot=false --verbosity quiet
  SELECTOR=$examples/../artifacts/publish/tour/selector

  # A program finds a .NET that is not in the system's usual place only through this variable.
  DOTNET_ROOT=$(dotnet --list-runtimes | sed -n 's|.*\[\(.*\)/shared/Microsoft.NETCore.App\]$|\1|p' | tail -n 1)
  export DOTNET_ROOT
fi

selector() {
  printf '\n$ selector %s\n' "$*"
  "$SELECTOR" "$@"
}

selector collect "$examples/instances" --portfolio "$examples/engines.toml" --cutoff 0.5 --out "$out/runs"
selector train "$out/runs" --portfolio "$examples/engines.toml" --out "$out/tour.model"
selector evaluate "$out/runs" --method forest,single-best --cores 1 --report "$out/report.html"
selector plan "$examples/unseen.cnf" --model "$out/tour.model" --cores 1 --timeout 60

# Like a competition solver, solve exits with 10 for "satisfiable".
status=0
selector solve "$examples/unseen.cnf" --model "$out/tour.model" --cores 1 --timeout 60 || status=$?
[ "$status" -eq 10 ]
printf '\nThe assignment is checked. The report is %s.\n' "$out/report.html"
