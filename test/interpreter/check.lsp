; The checks that the scripts use. They print only failures, and run in real newLISP too.
; Their variables are in a context of their own, since scope is dynamic.
(context 'Check)

(define passed 0)

(define (report held form actual)
  (if held (++ passed) (println "FAILED: " form " gave " (list actual))))

(define (same? a b)
  (= (string (list a)) (string (list b))))

(define (opens-with? text opening)
  (= (0 (length opening) text) opening))

; (check (+ 1 2) 3): the value is printed as the unevaluated second argument is. 1.0 and 1 are, so ask float? where it matters.
(define-macro (MAIN:check form wanted , actual)
  (report (and (catch (eval form) 'actual) (same? actual wanted)) form actual))

; (check-error (first 1) "list expected in function first : 1"): the message's first line, less "ERR: ".
(define-macro (MAIN:check-error form wanted , actual)
  (report (and (not (catch (eval form) 'actual)) (opens-with? actual (string "ERR: " wanted "\ncalled from"))) form actual))

(context MAIN)
(global 'check 'check-error)
