# Completion of selector for fish: selector completion fish > ~/.config/fish/completions/selector.fish
function __selector_find
    set -l words (commandline -opc)
    set -l last (commandline -ct)
    set -l lines (string join -- \n $words | string collect)
    set -g __selector_found ($words[1] completion fish --typed $lines\n"$last" 2>/dev/null)
    set -q __selector_found[1]
end
complete -c selector -n __selector_find -f -a '(string join -- \n $__selector_found)'
