# Completion for platter-cli. Commands and options come from its --help, so they cannot go stale.

_platter_cli() {
  local program=$1 current=$2 previous=$3 words=

  # Bash splits --option=value at the equals sign.
  [ "$current" != = ] || current=
  [ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  case ${COMP_WORDS[1]}:$previous in
    *:--layer) words="status allocation files validity" ;;
    *:--format | convert:--as) words="fsd ssd dsd adfs hfe mgt img sad dsk edsk d64 d71 d81 g64" ;;
    *:--kind) words="fsd fsd80 ssd40 ssd dsd mgt img sad edsk d64 d71 d81" ;;
    extract:--as) words="native raw converted" ;;
    *)
      if [ "$COMP_CWORD" = 1 ]; then
        words="--help --version $(LC_ALL=C "$program" --help | awk '/^  [a-z]/ { print $1 }')"
      elif [[ $current == -* ]]; then
        words=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z][a-z0-9-]*')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _platter_cli platter-cli
