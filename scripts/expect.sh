# shellcheck shell=bash
checks=0

# expect TEXT COMMAND...
# Ends the script unless the command succeeds and prints the text, wherever its lines are wrapped.
expect() {
  local text=$1 output=
  shift
  if [ -z "$text" ] || ! output=$("$@" 2>&1) || ! [[ $(tr -s '[:space:]' ' ' <<<"$output") == *"$(printf %s "$text" | tr -s '[:space:]' ' ')"* ]]; then
    printf 'Expected "%s" from: %s\n%s\n' "$text" "$*" "$output" >&2
    exit 1
  fi
  checks=$((checks + 1))
}
