function f = str2sym(text)
    % STR2SYM  The expression that a text spells, with a symbol for each name that is not called.
    text = char(text);
    if isempty(regexp(text, '^[\w\s.+\-*/^()\[\],;]+$', 'once'))
        error('rootsmith:sym:name', '''%s'' is not an expression.', text);
    end
    called = regexp(text, '[A-Za-z]\w*(?=\s*\()', 'match');
    other = setdiff(called, {'sqrt', 'abs', 'sin', 'cos', 'tan', 'exp', 'log'});
    if ~isempty(other)
        error('rootsmith:sym:unsupported', 'str2sym does not know the function %s.', other{1});
    end
    leaf = '(?<![\w.])((?>[A-Za-z]\w*)(?!\s*\()|(?>\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.]))';
    f = sym(eval(regexprep(text, leaf, 'sym(''$1'')')));
end
