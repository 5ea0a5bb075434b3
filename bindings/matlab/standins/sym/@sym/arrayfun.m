function varargout = arrayfun(operation, varargin)
    named = find([cellfun(@ischar, varargin), true], 1);
    arrays = cellfun(@num2cell, varargin(1:named - 1), 'UniformOutput', false);
    [varargout{1:max(nargout, 1)}] = cellfun(operation, arrays{:}, 'UniformOutput', false);
    if named < numel(varargin) && ~varargin{named + 1}
        return
    end
    for k = 1:numel(varargout)
        varargout{k} = reshape([varargout{k}{:}], size(varargout{k}));
    end
end
