function varargout = by_rank(operation, count, varargin)
    % BY_RANK  Applies max, min or sort to the ranks of the numbers in its first count arguments.
    arrays = cellfun(@codes, varargin(1:count), 'UniformOutput', false);
    all_codes = cellfun(@(code) code(:), arrays, 'UniformOutput', false);
    values = unique(vertcat(all_codes{:}));
    [~, sorted] = sort(sum(signs(combine('-', values, values')), 2));
    values = values(sorted);
    for k = 1:count
        [~, varargin{k}] = ismember(arrays{k}, values);
    end
    [varargout{1:max(nargout, 1)}] = operation(varargin{:});
    varargout{1} = wrap(reshape(values(varargout{1}), size(varargout{1})));
end
