function code = exact(operation, varargin)
    % EXACT  Has the library do an operation on one or two matrices of numbers.
    operands = {'', ''};
    for k = 1:numel(varargin)
        entries = fractions(varargin{k});
        operands{k} = [sprintf('%d ', size(varargin{k}(:, :))), sprintf('%s ', entries{:})];
    end
    words = regexp(rootsmith_mex('exact', operation, operands{:}), '\S+', 'match');
    code = reshape(from_fractions(words(3:end)), str2double(words(1:2)));
end
