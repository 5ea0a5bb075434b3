function x = subsasgn(x, index, value)
    if numel(index) > 1 || ~strcmp(index.type, '()')
        error('rootsmith:sym:index', 'A sym is indexed with one pair of round brackets.');
    end
    code = codes(x);
    subscripts = plain(index.subs);
    if isnumeric(value) && isequal(size(value), [0, 0])
        code(subscripts{:}) = [];
    else
        code(subscripts{:}) = codes(value);
    end
    x = wrap(code);
end
