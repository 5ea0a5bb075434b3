function varargout = nodes(request, varargin)
    % NODES  The record of every expression of this session.
    %
    %   An entry of a sym array is a code: an integer below 10^15 stands for itself, and any
    %   other code names a node. So an array of expressions is indexed, joined and combined as
    %   one array of doubles. A node is an operation, two operands and a text:
    %
    %     s  symbol    n  fraction or long integer    c  pi or 1i    f  function of left
    %     + - * / ^ =  as in MATLAB
    %     ,  list      \  solution of a square system, from two lists      (  entry of one
    %
    %   code = nodes('add', op, left, right, text)   takes columns; text is optional
    %   [op, left, right, depth, text] = nodes('get', code)   takes a column; an integer has op i
    persistent ops lefts rights depths texts count origin
    if isempty(count)
        mlock();
        [ops, lefts, rights, depths, texts, count] = deal('', [], [], [], {}, 0);
        % Codes differ between sessions, so that a sym loaded from a file is noticed.
        origin = mod(floor(now() * 864e5), 2^20) * 2^28 + 0.5;
    end

    if strcmp(request, 'add')
        [op, left, right] = varargin{1:3};
        [~, ~, ~, depth] = nodes('get', [left; right]);
        at = count + (1:numel(left))';
        count = count + numel(left);
        if count > numel(ops)
            room = 2 * count;
            [ops(room, 1), lefts(room, 1), rights(room, 1), depths(room, 1)] = deal(' ', 0, 0, 0);
            texts{room, 1} = '';
        end
        ops(at) = op;
        lefts(at) = left;
        rights(at) = right;
        depths(at) = 1 + max(reshape(depth, [], 2), [], 2);
        if nargin > 4
            texts(at) = varargin{4};
        end
        varargout = {at + origin};
        return
    end

    code = varargin{1};
    recorded = code ~= round(code);
    at = code(recorded) - origin;
    if any(at < 1 | at > count)
        error('rootsmith:sym:stale', 'This sym is from another session: build it again.');
    end
    left = zeros(size(code));
    right = left;
    depth = left;
    op = char(left + 'i');
    op(recorded) = ops(at);
    left(recorded) = lefts(at);
    right(recorded) = rights(at);
    depth(recorded) = depths(at);
    varargout = {op, left, right, depth, cell(size(code))};
    if nargout > 4
        varargout{5}(recorded) = texts(at);
    end
end
