; Otherwise real newLISP may clear a child away before wait-pid sees it.
(signal 17 "default")
(define (status pid) (last (wait-pid pid)))

; The shell
(check (list (! "true") (! "exit 3") (! "kill -9 $$") (! "") (! "exit 1" 0)) (0 768 9 0 256))
(check (begin (env "PEBBLE" "grey") (exec "echo $PEBBLE")) ("grey"))
(check (exec {printf 'a\r\n\nb'}) ("a" "" "b"))
(check (exec "exit 1") ())
(check (exec "printf '\255'") ("\255"))
(check (length (exec "seq 50000")) 50000)
(check (exec "yes | head -1") ("y"))
(check (exec "echo through > /dev/stdout") ("through"))
(check (list (exec "cat > fed" (dup "ab" 100000)) (file-info "fed" 0)) (true 200000))
(check-error (!) "missing argument in function !")
(check-error (! 1) "string expected in function ! : 1")
(check-error (exec 1) "string expected in function exec : 1")
(check-error (exec "cat" 1) "string expected in function exec : 1")

; Pipes
(map set '(from to) (pipe))
(check (list (peek from) (write to "one\ntwo") (peek from)) (0 7 7))
(check (list (read from text 4) (peek from) (read-char from) (read from text 9) text) (4 3 116 2 "wo"))
(check (peek 999) nil)
(check-error (peek) "missing argument in function peek")
(write-file "keys" "ab")
(check (exec (string "'" (main-args 0) "' -n -e '(list (peek 0) (read-key true) (read-key))' < keys")) ("(2 97 98)"))

; Programs
(check (status (process "/bin/sh -c 'exit 2'")) 512)
(check (begin (status (process {/bin/sh -c 'printf "[%s]" "$@"; echo' sh a  'b c' "d'e" f'g} 0 to)) (read-line from)) "[a][b c][d'e][f'g]")
(check (begin (status (process "/bin/sh -c 'echo both >&2'" 0 to)) (read-line from)) "both")
(map set '(from-errors to-errors) (pipe))
(status (process "/bin/sh -c 'echo out; echo err >&2'" 0 to to-errors))
(check (list (read-line from) (read-line from-errors)) ("out" "err"))
(map set '(its-input to-it) (pipe))
(set 'cat (process "/bin/cat" its-input to))
(check (begin (write-line to-it "echo") (read-line from)) "echo")
(check (list (first (wait-pid cat nil)) (first (wait-pid cat 1))) (0 0))
(check (list (destroy cat 0) (destroy cat) (= (wait-pid cat) (list cat 9)) (destroy cat 0)) (true true true nil))
(set 'cat (process "/bin/cat" its-input to))
(check (list (destroy cat 15) (= (wait-pid -1) (list cat 15)) (first (wait-pid -1))) (true true -1))
(check-error (process 1) "string expected in function process : 1")
(check-error (process "/bin/true" 0) "missing argument in function process")
(check-error (wait-pid) "missing argument in function wait-pid")
(check-error (wait-pid 1 "x") {value expected in function wait-pid : "x"})
(check-error (destroy "x") {value expected in function destroy : "x"})

; A program goes on in a file from where this one has got.
(write-file "lines" "1\n2\n3\n")
(set 'file (open "lines" "read"))
(check (begin (seek file 4) (status (process "/bin/cat" file to)) (read-line from)) "3")
(check (begin (seek file 2) (status (process "/bin/cat" file to)) (list (read-line from) (read-line from))) ("2" "3"))

; Last, since real newLISP leaves this child for wait-pid to find.
(check (exec "true" (dup "unread" 100000)) nil)
