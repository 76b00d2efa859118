;; @module nldoc.lsp
;; @description Help and documenting forms for the C interpreter
;;
;; Load this from init.lsp. It gives 'help', 'apropos' and 'documentation', which read nldoc's 'sexp' index, and
;; 'def', 'doc', 'info', 'param' and 'returns', so that code written with those runs here too.
;;
;; None of these names is global, and none is set on loading, since programs use them for their own ends. A reader
;; event lends a symbol our function once it sees a call of that symbol while it has no value, in any context.

(context 'nldoc)

;; The indexes to read: files, and folders that hold an index.sexp themselves or one level down.
(define indexes (list (string (or (env "HOME") (env "USERPROFILE")) "/.nldoc")))

(define WIDTH 78)

;;; The index

;; An entry is a list of ("field" value) pairs. A long string is a list of its pieces.
(define (text-of value)
  (if (list? value) (join value) (or value "")))

(define (field key entry)
  (text-of (lookup key entry)))

(define (files-in place)
  (if (directory? place)
      (filter file? (map (fn (name) (string place "/" name "/index.sexp"))
                         (sort (difference (directory place) '("..")))))
      (file? place) (list place)
      '()))

(define (read-index file , tree)
  (if (and (catch (read-expr (read-file file) nldoc) 'tree)
           (list? tree)
           (= (lookup "format" tree) 1))
      (or (lookup "entries" tree) '())
      (begin
        (write-line 2 (string file " is no index of format 1. Write it again with nldoc's -f sexp."))
        '())))

;; Reads the indexes into `stored`, if they have changed.
(define (refresh)
  (letn (files (flat (map files-in indexes))
         stamps (map (fn (file) (list file (file-info file 0) (file-info file 6))) files))
    (unless (and (list? stored) (= stamps stored-stamps))
      (setq stored '() stored-stamps stamps)
      (dolist (file files) (extend stored (read-index file))))))

(define (indexed name)
  (refresh)
  (let (found (filter (fn (entry) (= (field "name" entry) name)) stored))
    (or (exists (fn (entry) (lookup "documented" entry)) found)
        (and found (first found)))))

;;; What the running program says

(setq told '())

;; `lookup` takes a list for a path of keys, so a key that is a list goes inside another.
(define (recall topic symbol)
  (lookup (list (list topic symbol)) told))

;; How a caller in MAIN writes a symbol.
(define (name-of symbol)
  (if (= (prefix symbol) MAIN) (term symbol) (string (prefix symbol) ":" (term symbol))))

(define (function? value)
  (or (lambda? value) (macro? value)))

(define (remark? form)
  (and (list? form) (not (function? form)) (> (length form) 1) (symbol? (first form)) (string? (last form))
       (= (length form) (lookup (term (first form)) '(("info" 2) ("returns" 2) ("param" 3))))))

;; The strings and remarks that open a body. Its last form is its value, and so is not documentation.
(define (opening body , notes)
  (setq notes '())
  (dolist (form (chop body) (not (or (string? form) (remark? form))))
    (push form notes -1))
  notes)

(define (call-pattern symbol parameters , words)
  (setq words (list (name-of symbol)))
  (dolist (parameter parameters (and (symbol? parameter) (= (term parameter) ",")))
    (push (if (list? parameter) (string "[" (term (first parameter)) "]") (term parameter)) words -1))
  (string "(" (join words " ") ")"))

(define (remarks word notes)
  (map rest (filter (fn (note) (and (remark? note) (= (term (first note)) word))) notes)))

(define (dedent text)
  (join (map (fn (line) (trim line)) (parse (trim text) "\n")) "\n"))

(define (live symbol)
  (letn (value (eval symbol)
         callable (and (function? value) (> (length value) 0) (list? (nth 0 value)))
         notes (append (or (recall "doc" symbol) '())
                       (if (= value (recall "value" symbol)) (or (recall "def" symbol) '()) '())
                       (if callable (opening (map (fn (form) form) (rest value))) '()))
         texts (append (filter string? notes) (map first (remarks "info" notes))))
    (when (or callable notes)
      (list (list "name" (name-of symbol))
            (list "documented" (true? notes))
            (list "syntax" (if callable (list (call-pattern symbol (nth 0 value))) '()))
            (list "text" (join (map dedent texts) "\n\n"))
            (list "params" (map (fn (pair) (list (list "name" (term (pair 0))) (list "text" (pair 1))))
                                (remarks "param" notes)))
            (list "returns" (join (map first (remarks "returns" notes)) " "))))))

(define (tell topic symbol value)
  (pop-assoc (list (list topic symbol)) told)
  (push (list (list topic symbol) value) told))

;; The symbol that a caller means by a symbol, a quoted one, a context or a function.
(define (symbol-of subject)
  (cond ((symbol? subject) subject)
        ((quote? subject) (symbol-of (eval subject)))
        ((context? subject) (sym (term subject) MAIN))
        ((primitive? subject) (exists (fn (symbol) (= (string (eval symbol)) (string subject))) (symbols MAIN)))
        ((function? subject) (exists (fn (symbol) (= (eval symbol) subject)) (defined-symbols)))))

(define (entry-of subject)
  (letn (symbol (symbol-of subject)
         own (and symbol (live symbol)))
    (cond ((string? subject) (indexed subject))
          ((nil? symbol) (indexed (string subject)))
          ((and own (lookup "documented" own)) own)
          (true (or (indexed (name-of symbol)) own (indexed (term symbol)))))))

(define (defined-symbols)
  (let (contexts (filter (fn (symbol) (and (context? (eval symbol)) (= (term symbol) (term (eval symbol)))))
                         (symbols MAIN)))
    (filter (fn (symbol) (not (or (nil? (eval symbol)) (lent? symbol))))
            (flat (map (fn (symbol) (symbols (eval symbol))) (difference contexts '(MAIN:nldoc)))))))

;;; Printing

(define (print-wrapped text indent , line)
  (setq line "")
  (dolist (word (parse text " "))
    (when (and (!= line "") (> (+ indent (length line) 1 (length word)) WIDTH))
      (println (dup " " indent) line)
      (setq line ""))
    (setq line (if (= line "") word (string line " " word))))
  (println (if (= line "") "" (dup " " indent)) line))

(define (print-indented text)
  (dolist (line (parse text "\n"))
    (if (starts-with line " ") (println "  " line) (print-wrapped line 2))))

(define (print-entry entry)
  (dolist (pattern (or (lookup "syntax" entry) (list (field "name" entry))))
    (println (text-of pattern)))
  (unless (= (field "text" entry) "")
    (println)
    (print-indented (field "text" entry)))
  (when (lookup "params" entry)
    (println "\nParameters:")
    (dolist (parameter (lookup "params" entry))
      (print-wrapped (string (field "name" parameter) ": " (field "text" parameter)) 2)))
  (unless (= (field "returns" entry) "")
    (println "\nReturns:")
    (print-indented (field "returns" entry)))
  (dolist (example (or (lookup "examples" entry) '()))
    (println "\nExample:")
    (dolist (line (parse (text-of example) "\n")) (println "  " line)))
  true)

(define (holds? text pattern)
  (find (lower-case pattern) (lower-case text)))

(define (print-search pattern)
  (refresh)
  (letn (by-name (filter (fn (entry) (holds? (field "name" entry) pattern)) stored)
         by-text (filter (fn (entry) (holds? (field "text" entry) pattern)) stored))
    (dolist (entry (unique (append by-name by-text)))
      (println (format "%-23s " (field "name" entry)) (field "summary" entry)))
    (or (true? (or by-name by-text))
        (complain (string "nothing matches \"" pattern "\".")))))

(define (complain message)
  (println "help: " message (if stored "" " No index was found: see nldoc:indexes."))
  nil)

;;; What users call

;; @syntax (nldoc:help <name>)
;; @syntax (nldoc:help <str-pattern>)
;; Prints the documentation of a name, quoted or not. With a string, searches the names and then their text.
(define-macro (help subject)
  (show (if (list? subject) (eval subject) subject)))

(define (show subject , entry)
  (cond ((nil? subject)
         (println "(help name)            prints the documentation of a name")
         (println "(help \"words\")         searches the names, and then their text")
         (println "(apropos \"xml\")        gives the symbols whose names match")
         (println "(documentation 'name)  gives the text that describes a name, or nil")
         true)
        ((string? subject) (print-search subject))
        ((setq entry (entry-of subject)) (print-entry entry))
        (true (complain (string "nothing is known as \"" (name-of (or (symbol-of subject) (sym subject MAIN))) "\".")))))

;; @syntax (nldoc:apropos <str-pattern>)
;; Gives the symbols whose names hold the pattern: those with a value, and those in an index.
(define (apropos pattern)
  (refresh)
  (letn (wanted (if (symbol? pattern) (term pattern) pattern)
         names (append (map name-of (defined-symbols)) (map (curry field "name") stored)))
    (filter symbol? (map symbol-named (sort (unique (filter (fn (name) (holds? name wanted)) names)))))))

;; A name whose context does not exist yet gets a symbol of that spelling, since making the context would take its name.
(define (symbol-named name)
  (letn (colon (or (find ":" name) 0)
         home (and (> colon 0) (eval (sym (slice name 0 colon) MAIN nil))))
    (if (context? home) (sym (slice name (+ colon 1)) home) (sym name MAIN))))

;; @syntax (nldoc:documentation <sym>)
;; Gives the text that describes a symbol, or nil.
(define (documentation subject)
  (let (text (field "text" (or (entry-of subject) '())))
    (if (= text "") nil text)))

;; @syntax (nldoc:def (<name> [<str-purpose>] [<param> [<str-meaning>] ...]) <body>)
;; Defines a function whose name and parameters may each be followed by a string that describes it.
(define-macro (def pattern)
  (let (value (eval (append (list 'define (clean string? pattern)) (args)))
        notes '())
    (dolist (item pattern)
      (when (and (string? item) (> $idx 0))
        (let (before (pattern (- $idx 1)))
          (push (if (or (= $idx 1) (string? before)) item (list 'param (if (list? before) (first before) before) item))
                notes -1))))
    (tell "def" (symbol-of (first pattern)) notes)
    (tell "value" (symbol-of (first pattern)) value)
    value))

;; @syntax (nldoc:doc <name> <str-purpose> [(param <sym> <str>) ...] [(returns <str>)])
;; Documents a name from outside its definition. With only the name, it is 'help'.
(define-macro (doc subject)
  (if (args)
      (begin (tell "doc" (symbol-of subject) (args)) nil)
      (show subject)))

;; These are there to be read, and evaluate nothing.
(define-macro (info) nil)
(define-macro (param) nil)
(define-macro (returns) nil)

;;; Lending the names

(define NAMES '("help" "apropos" "documentation" "def" "doc" "info" "param" "returns"))
;; What follows these is a list of variables, or the pattern of a definition.
(define BINDERS '("define" "define-macro" "macro" "def" "let" "letn" "letex" "local"
                  "dolist" "dotimes" "dostring" "dotree" "doargs" "for"))

(define (lent? symbol)
  (and (find (term symbol) NAMES) (= (eval symbol) (eval (sym (term symbol) nldoc)))))

;; `(doc 0)` and `(info key)` index a program's own list.
(define (ours? word form)
  (case word
    ("def" (and (> (length form) 1) (list? (form 1))))
    ("doc" (and (> (length form) 1) (or (symbol? (form 1)) (quote? (form 1)))))
    (true (or (find word '("help" "apropos" "documentation")) (remark? form)))))

(define (lend-in form)
  (let (word (if (and (> (length form) 0) (symbol? (nth 0 form))) (term (nth 0 form)) ""))
    (when (and (find word NAMES) (nil? (eval (first form))) (not (protected? (first form))) (ours? word form))
      (set (first form) (eval (sym word nldoc))))
    (dolist (part form (= word "quote"))
      (when (list? part)
        (if (or (= word "cond") (= word "case") (and (= $idx 1) (find word BINDERS)) (and (= $idx 0) (function? form)))
            (lend-within part (find word '("cond" "case")))
            (lend-in part))))))

;; A clause holds calls, and so do the values in a list of variables. Neither is a call itself.
(define (lend-within form clause?)
  (let (pairs? (and (not clause?) form (list? (first form))))
    (dolist (part form)
      (when (list? part) (if pairs? (lend-within part true) (lend-in part))))))

(define (on-read form)
  (when (list? form) (lend-in form))
  (if earlier-event (earlier-event form) form))

;; Loading this file again must not chain it to itself.
(unless installed
  (setq installed true
        earlier-event (if (symbol? MAIN:$reader-event) (eval MAIN:$reader-event) MAIN:$reader-event))
  (reader-event (fn (form) (on-read form))))

(context MAIN)
