; Otherwise real newLISP may clear a child away before wait-pid sees it.
(signal 17 "default")
(define (status pid) (last (wait-pid pid)))
(map set '(from to) (pipe))
(define-macro (in-child form)
  (status (eval (list fork (list write-line to (list string form)))))
  (read-line from))

(check (list (status (fork (exit 3))) (status (fork))) (768 0))

; The child has the workspace, and changes only its own.
(set 'kept 1 'spread (array 2) 'exact (list 1.0 0.1 9007199254740993 5L (array 2 '(1 2)) "a\000\255" ''a))
(define (Shape:area) (* (self 1) (self 2)))
(define (Shape:remote) (in-child (:area (self))))
(macro (twice X) (* 2 X))
(new Tree 'Names)
(Names "a key" 7)
(constant 'plus +)
(import "libc.so.6" "labs")
(struct 'pair "char" "char")
(set 'facts [text](list (++ kept) (map float? exact) (= (exact 1) 0.1) (exact 2) (array? spread) (length (exact 5))
  (Names "a key") (twice 4) (plus 5 2) (protected? 'plus) (global? 'check) (labs -3) (unpack pair "ab"))[/text])
(check (in-child (eval-string facts)) "(2 (true true nil nil nil nil nil) true 9007199254740993 true 3 7 8 7 true true 3 (97 98))")
(check kept 1)
(check (:remote '(Shape 3 4)) "12")
(constant 'max min)
(check (in-child (max 1 2)) "1")

; It has the bindings of the moment.
(define (deliver a)
  (let (b 2)
    (dolist (c '(3 4))
      (status (fork (write-line to (string (list a b c $idx (args) (context) (= (sys-info -4) me)))))))))
(set 'me (sys-info -3))
(deliver 1 'more)
(check (list (read-line from) (read-line from)) ("(1 2 3 0 (more) MAIN true)" "(1 2 4 1 (more) MAIN true)"))

; It has the settings.
(seed 7)
(pretty-print 80 " " "%1.2f")
(check (= (in-child (list (rand 1000) 0.5)) (string "(" (rand 1000) " 0.50)")) true)
(pretty-print 80 " " "%1.16g")

; It has the files, at their positions, and so have its own children.
(set 'journal (open "log" "write"))
(write-line journal "first")
(device journal)
(status (fork (begin (println "second") (status (fork (write-line journal "third"))))))
(device 0)
(write-line journal "fourth")
(close journal)
(check (read-file "log") "first\nsecond\nthird\nfourth\n")
(set 'journal (open "log" "read"))
(check (begin (seek journal 6) (in-child (list (seek journal) (read-char journal)))) "(6 115)")
(check (begin (status (fork (status (fork (write-line to "grandchild"))))) (read-line from)) "grandchild")

; It has the sockets.
(set 'door (net-listen 0 "127.0.0.1") 'client (net-connect "127.0.0.1" (& 0xffff (last (net-local door)))) 'served (net-accept door))
(check (in-child (list (length (net-sessions)) (net-send served "hello") (net-close served))) "(3 5 true)")
(check (begin (net-receive client heard 9) heard) "hello")

; It has the signal handlers.
(signal 12 (fn () (exit 5)))
(set 'child (fork (while true (sleep 10))))
(check (begin (destroy child 12) (status child)) 1280)
(set 'child (fork (while true (sleep 10))))
(check (begin (destroy child 10) (status child)) 10)

; Shared values
(set 'page (share))
(check (list (share page) (share page 1.0) (float? (share page)) (share page nil) (share page)) (nil 1 true nil nil))
(check (begin (share page '(a "b" (3))) (in-child (share page))) {(a "b" (3))})
(check (begin (status (fork (share page (dup "long" 5000)))) (length (share page))) 20000)
(check (list (share page "short") (share page) (share nil page)) ("short" "short" true))
(check-error (share "x") {value expected in function share : "x"})
(check-error (share nil) "missing argument in function share")

; Semaphores
(set 'gate (semaphore) 'page (share))
(check (list (semaphore gate) (semaphore gate 3) (semaphore gate -2) (semaphore gate)) (0 true true 1))
(share page 0)
(define (count-up) (dotimes (i 200) (semaphore gate -1) (share page (+ (share page) 1)) (semaphore gate 1)))
(check (begin (map status (list (fork (count-up)) (fork (count-up)))) (share page)) 400)
(set 'child (fork (exit (if (semaphore gate -2) 1 2))))
(check (list (semaphore gate 0) (status child)) (true 512))
(check (list (semaphore gate) (semaphore gate 1) (semaphore gate 0)) (nil nil nil))
(check-error (semaphore "x") {value expected in function semaphore : "x"})
