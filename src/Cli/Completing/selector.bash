# Completion of selector for bash. In ~/.bashrc: source <(selector completion bash)
_selector() {
  local line=${COMP_LINE:0:COMP_POINT} IFS=$' \t\n' words word
  # COMP_WORDS would part --flag=value at the "=".
  read -ra words <<< "$line"
  [[ $line == *[[:blank:]] ]] && words+=("")
  local kept=${words[${#words[@]} - 1]%"$2"}
  IFS=$'\n'
  COMPREPLY=()
  for word in $("${1/#\~/$HOME}" completion bash --typed "${words[*]}" 2>/dev/null | cut -f 1); do
    COMPREPLY+=("${word#"$kept"}")
  done
}
complete -o default -F _selector selector
