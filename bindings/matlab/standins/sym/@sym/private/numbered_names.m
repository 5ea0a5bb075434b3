function names = numbered_names(pattern, shape)
    % NUMBERED_NAMES  The names of an array of symbols: a1, a2 in a vector, and a1_2 in a matrix.
    if isscalar(shape)
        shape = [shape, shape];
    end
    shape = shape(:)';
    names = cell(shape);
    if isempty(names)
        return
    end
    slots = numel(regexp(pattern, '%\d*d'));
    if numel(shape) == 2 && any(shape == 1) && slots < 2
        subscripts = {1:prod(shape)};
    else
        subscripts = cell(numel(shape), 1);
        [subscripts{:}] = ind2sub(shape, 1:prod(shape));
    end
    if slots == 0
        pattern = [pattern, '%d', repmat('_%d', 1, numel(subscripts) - 1)];
    elseif slots ~= numel(subscripts)
        error('rootsmith:sym:name', 'The name ''%s'' needs one %%d for each of %d dimensions.', ...
              pattern, numel(subscripts));
    end
    names(:) = regexp(sprintf([pattern, ' '], vertcat(subscripts{:})), '\S+', 'match');
end
