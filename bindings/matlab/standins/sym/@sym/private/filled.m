function x = filled(maker, list)
    % FILLED  Serves zeros, ones and eye with 'like' and a sym, or with sizes that are sym.
    sizes = plain(list(1:find([cellfun(@ischar, list), true], 1) - 1));
    x = sym(maker(sizes{:}));
end
