#compdef selector
# Completion of selector for zsh. In ~/.zshrc, after compinit: source <(selector completion zsh)
_selector() {
  local -a typed=("${(@)words[1,CURRENT-1]}" "$PREFIX") found
  found=(${(f)"$(${~words[1]} completion zsh --typed "${(F)typed}" 2>/dev/null)"})
  if (( $#found )); then
    found=(${${found%$'\t'}/$'\t'/:})
    _describe selector found
  else
    compset -P '--*='
    _files
  fi
}
if [[ $funcstack[1] == _selector ]]; then _selector "$@"; else compdef _selector selector; fi
