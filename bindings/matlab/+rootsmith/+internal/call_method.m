function [first, second] = call_method(obj, name, varargin)
    % CALL_METHOD  Calls a problem's method, whose second result is optional: struct() stands in.
    try
        [first, second] = feval(name, obj, varargin{:});
    catch failure
        if ~isempty(strfind(failure.message, 'no conversion for assignment of ''class'''))
            failure = struct('identifier', 'rootsmith:sym:assignment', 'stack', failure.stack, ...
                             'message', ['Octave cannot assign a sym into an array of doubles. ', ...
                                         'Start from sym([]) or sym(zeros(...)).']);
        end
        lacks_second = ['too many output|element number 2 undefined|Output argument .* not ', ...
                        '|''(abbr|out)\w*'' undefined'];
        if isempty(regexpi([failure.identifier, ' ', failure.message], lacks_second, 'once'))
            rethrow(failure);
        end
        [first, second] = deal(feval(name, obj, varargin{:}), struct());
    end
    if isempty(second)
        second = struct();
    end
end
