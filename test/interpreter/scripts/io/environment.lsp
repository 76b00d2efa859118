(check (list (env "NL_COLOUR" "blé") (env "NL_COLOUR") (assoc "NL_COLOUR" (env))) (true "blé" ("NL_COLOUR" "blé")))
(check (list (env "NL_COLOUR" "") (env "NL_COLOUR") (env "constructor") (env "a=b" "c")) (true nil nil nil))
(check-error (env "a" 1) "string expected in function env : 1")

(check (list (main-args 1) (main-args -2) (main-args 99) (= (main-args) $main-args)) ("-n" "-e" nil true))
(check-error (main-args -99) "invalid list index in function main-args")

(check (list (sleep 1.5) (>= (time (sleep 30)) 29)) (1.5 true))
(check-error (sleep) "missing argument in function sleep")

(check (begin (open "absent" "r") (sys-error)) (2 "No such file or directory"))
(check (list (sys-error 13) (sys-error 9999)) ((13 "Permission denied") (9999 "Unknown error 9999")))
(check (list (sys-error 0) (sys-error)) ((0 "Success") nil))

(define (rewrite line) line)
(check (list (command-event 'rewrite) (command-event (fn (s) s)) (command-event nil)) (rewrite $command-event nil))
(check (list (prompt-event 'rewrite) (prompt-event (fn (c) "")) (prompt-event nil)) (rewrite $prompt-event nil))

(check (list (trace) (trace-highlight "<" ">") (trace-highlight "<" ">" "-" "?")) (nil true true))
(trace (open "calls" "w"))
(rewrite (+ 1 2))
(trace nil)
(check (1 4 (find-all {(entry|exit): (.*)} (read-file "calls") $2)) ("(rewrite (+ 1 2))" "(+ 1 2)" "3" "3"))
(check-error (trace-highlight "<") "missing argument in function trace-highlight")

; The debugger stops only inside a named function, so this asks nothing.
(set 'debugged (debug 3))
(check (list debugged (trace)) (3 nil))
