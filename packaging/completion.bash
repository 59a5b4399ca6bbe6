# Completion of scree in bash. All that it knows comes from `scree --help` and `scree list`.

# _scree_names PROGRAM cases|features|solvers|suites|gates
_scree_names() { "$1" list "$2" 2>/dev/null | cut -d ' ' -f 1; }

# _scree_candidates PROGRAM [WORD...] CURRENT prints what may stand in place of CURRENT, one a line.
# It fails if a path may stand there too.
_scree_candidates() {
  local program=$1 current=${!#} command='' operands=() form='' word help
  help=$("$program" --help 2>/dev/null) || return
  for word in "${@:2:$#-2}"; do
    if [[ $form ]]; then
      form=''
    elif [[ $word == -* ]]; then
      # The name of the option's value, such as DIR in "  --out DIR   Where the report goes".
      form=$(awk -F '  +' -v option="$word" '/^  -/ {
        split($2, parts, " "); if (index("," parts[1] ",", "," option ",")) print parts[2] }' <<<"$help")
    elif [[ $command ]]; then
      operands+=("$word")
    else
      command=$word
      help=$("$program" "$command" --help 2>/dev/null) || return
    fi
  done

  if [[ ! $form && $current == -* ]]; then
    awk '/^  -/ { gsub(",", "\n", $1); print $1 }' <<<"$help"
    return
  fi
  if [[ ! $command && ! $form ]]; then
    awk '/^Subcommands:/ { within = 1 } within && /^  [a-z]/ { print $1 }' <<<"$help"
    return
  fi
  if [[ ! $form ]]; then
    form=FILE
    ((${#operands[@]})) || form=$(awk '/^Positionals:/ { getline; print $1 }' <<<"$help")
    [[ $command == list && ${operands[0]-} ]] && form=LISTED
  fi
  case $form in
    *'|'*) tr '|' '\n' <<<"$form" ;;
    CASE) _scree_names "$program" cases; false ;;
    SUITE) _scree_names "$program" suites; false ;;
    NAME) _scree_names "$program" solvers ;;
    FIELD=VALUE) printf '%s\n' thickness= speed= ;;
    NAME=LIMIT) _scree_names "$program" gates ;;
    WHAT) printf '%s\n' cases features solvers suites gates ;;
    LISTED) _scree_names "$program" "${operands[0]}" ;;
    *FILE | DIR | OLD) false ;;
  esac
}

_scree_complete() {
  # bash splits words at "=": --set cfl=0.3 must stay an option and one value.
  local words=() word current names
  for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
    if ((${#words[@]})) && [[ $word == = || ${words[-1]} == *= ]]; then
      words[-1]+=$word
    else
      words+=("$word")
    fi
  done
  current=${words[-1]}
  COMPREPLY=()
  if ! names=$(_scree_candidates "${words[@]}"); then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
  fi
  while read -r word; do
    if [[ $word && $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done <<<"$names"
}

complete -F _scree_complete scree
