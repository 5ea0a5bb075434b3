function syms(varargin)
    % SYMS  Makes variables that hold symbols: syms x y, or syms A [3 3]. Assumptions are ignored.
    words = regexp(strjoin(varargin(cellfun(@ischar, varargin)), ' '), '\[.*?\]|\S+', 'match');
    words = words(~ismember(words, {'real', 'positive', 'integer', 'rational', 'clear'}));
    is_shape = ~cellfun(@isvarname, words);
    shape = [varargin(cellfun(@isnumeric, varargin)), ...
             cellfun(@parse_shape, words(is_shape), 'UniformOutput', false)];
    for name = words(~is_shape)
        assignin('caller', name{1}, sym(name{1}, shape{:}));
    end
end

function shape = parse_shape(word)
    if isempty(regexp(word, '^\[?[\d, ]+\]?$', 'once'))
        error('rootsmith:sym:name', '''%s'' is neither a name nor a size.', word);
    end
    shape = str2double(regexp(word, '\d+', 'match'));
end
