;;; Loads a project and writes what its packages hold as JSON. sbcl.ts runs it, with the path of a request:
;;; (:output FILE :definitions (ASD-FILE ...) :systems (NAME ...) :files (FILE ...) :packages (NAME ...))

(require :asdf)
(require :sb-introspect)

(defpackage :nldoc-introspection (:use :cl))
(in-package :nldoc-introspection)

(defvar *failures* '())

(defmacro attempt (subject &body body)
  `(handler-case (progn ,@body)
     (serious-condition (condition)
       (push (vector ,subject (princ-to-string condition)) *failures*))))

(defun write-json (value stream)
  "Vectors are arrays, and NIL is null."
  (etypecase value
    (null (write-string "null" stream))
    ((eql t) (write-string "true" stream))
    (integer (format stream "~D" value))
    (string (write-char #\" stream)
            (loop for character across value
                  do (if (or (char< character #\Space) (find character "\"\\"))
                         (format stream "\\u~4,'0X" (char-code character))
                         (write-char character stream)))
            (write-char #\" stream))
    (vector (write-char #\[ stream)
            (loop for item across value
                  for separator = "" then ","
                  do (write-string separator stream) (write-json item stream))
            (write-char #\] stream))))

(defun lambda-list-text (lambda-list symbol)
  (let ((*package* (or (symbol-package symbol) *package*))
        (*print-gensym* nil)
        (*print-pretty* t)
        (*print-right-margin* 10000))
    (prin1-to-string lambda-list)))

(defun meaning (symbol namespace kind source-type &optional lambda-list)
  (let* ((source (first (ignore-errors (sb-introspect:find-definition-sources-by-name symbol source-type))))
         (path (and source (sb-introspect:definition-source-pathname source))))
    (vector (string-downcase namespace)
            kind
            (documentation symbol namespace)
            (and (eq namespace 'function) (lambda-list-text lambda-list symbol))
            (and path (ignore-errors (sb-ext:native-namestring (truename path))))
            (and source (first (sb-introspect:definition-source-form-path source))))))

(defun function-meaning (symbol)
  (let ((lambda-list (ignore-errors (sb-introspect:function-lambda-list symbol))))
    (cond ((macro-function symbol) (meaning symbol 'function "macro" :macro lambda-list))
          ((typep (fdefinition symbol) 'generic-function)
           (meaning symbol 'function "generic function" :generic-function lambda-list))
          (t (meaning symbol 'function "function" :function lambda-list)))))

(defun type-meaning (symbol)
  (cond ((not (find-class symbol nil)) (meaning symbol 'type "type" :type))
        ((subtypep symbol 'condition) (meaning symbol 'type "condition" :condition))
        ((subtypep symbol 'structure-object) (meaning symbol 'type "structure" :structure))
        (t (meaning symbol 'type "class" :class))))

(defun meanings (symbol)
  (remove nil (vector (and (fboundp symbol) (function-meaning symbol))
                      (cond ((constantp symbol) (meaning symbol 'variable "constant" :constant))
                            ((eq (sb-int:info :variable :kind symbol) :special)
                             (meaning symbol 'variable "variable" :variable)))
                      (and (sb-ext:defined-type-name-p symbol) (type-meaning symbol)))))

(defun symbols-of (package)
  "Those that PACKAGE exports or owns, in order."
  (let ((found (make-hash-table)))
    (do-symbols (symbol package)
      (let ((exported (eq (nth-value 1 (find-symbol (symbol-name symbol) package)) :external)))
        (when (and (symbol-package symbol) (or exported (eq (symbol-package symbol) package)))
          (setf (gethash symbol found)
                (vector (symbol-name symbol) (package-name (symbol-package symbol)) exported (meanings symbol))))))
    (sort (coerce (loop for row being the hash-values of found collect row) 'vector)
          #'string< :key (lambda (row) (aref row 0)))))

(destructuring-bind (&key output definitions systems files packages)
    (with-open-file (stream (car (last sb-ext:*posix-argv*)) :external-format :utf-8) (read stream))
  (let ((*package* (find-package :cl-user))
        (sb-ext:*default-external-format* :utf-8)
        (asdf:*compile-file-failure-behaviour* :warn))
    (dolist (file definitions)
      (push (uiop:pathname-directory-pathname (sb-ext:parse-native-namestring file)) asdf:*central-registry*))
    (dolist (file definitions) (attempt file (asdf:load-asd (sb-ext:parse-native-namestring file))))
    (dolist (system systems) (attempt system (asdf:load-system system)))
    (dolist (file files) (attempt file (load (sb-ext:parse-native-namestring file)))))
  (let ((rows (loop for package in (remove-duplicates (mapcar #'find-package packages))
                    when package collect (vector (package-name package) (symbols-of package)))))
    (with-open-file (stream (sb-ext:parse-native-namestring output) :direction :output :external-format :utf-8)
      (write-json (vector (coerce (reverse *failures*) 'vector) (coerce rows 'vector)) stream))))
